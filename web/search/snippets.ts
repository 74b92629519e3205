/** One search in four languages. Each asks the server, so each gets the answer that the page shows. */

export interface Question {
  server: string;
  collection: string;
  /** Valid JSON. */
  query: string;
  sort?: Record<string, number>;
  /** A private collection needs a token, which the snippets take from the environment. */
  needsToken: boolean;
  /** Whether polymake has the types of all objects in the collection. */
  polymakeHasTypes: boolean;
}

/** JSON on one line and in printable ASCII, which no terminal or editor will alter. */
function ascii(json: string): string {
  return json
    .replace(/[\t\r\n]+ */g, " ")
    .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const shellString = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Between single quotes, Python and Perl agree on `\\` and `\'`, and neither interpolates. */
const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

export const exportUrl = (server: string, collection: string): string =>
  `${server}/rest/current/export/${encodeURIComponent(collection)}`;

function parametersOf({ query, sort }: Question): [string, string][] {
  return Object.entries({ query, ...(sort && { sort_by: JSON.stringify(sort) }) }).map(([name, json]) => [
    name,
    ascii(json),
  ]);
}

function curl(question: Question): string {
  return [
    `curl --fail-with-body -sS ${shellString(exportUrl(question.server, question.collection))}`,
    ...(question.needsToken ? ['--header "Authorization: Bearer $POLYVAULT_TOKEN"'] : []),
    ...parametersOf(question).map(([name, json]) => `--data-urlencode ${shellString(`${name}=${json}`)}`),
  ].join(" \\\n  ");
}

function python(question: Question): string {
  const parameters = parametersOf(question).map(([name, json]) => `    '${name}': ${quoted(json)},\n`);
  const headers = question.needsToken ? ", {'Authorization': 'Bearer ' + os.environ['POLYVAULT_TOKEN']}" : "";
  return `import json${question.needsToken ? ", os" : ""}
from urllib.parse import urlencode
from urllib.request import Request, urlopen

url = ${quoted(exportUrl(question.server, question.collection))}
search = {
${parameters.join("")}}
answer = urlopen(Request(url, urlencode(search).encode()${headers}))
objects = [json.loads(line) for line in answer.read().splitlines()]
print(len(objects), 'objects', answer.headers.get('polyvault-notice', ''))`;
}

/**
 * polymake's own polyDB client hands the filter to MongoDB, which compares an Integer or a Rational as text. So this
 * goes through REST. Objects of a type that polymake lacks arrive as plain hashes.
 */
export function polymakeSearch(question: Question): string {
  const native = question.polymakeHasTypes;
  const parameters = [...parametersOf(question), ["format", native ? "polymake" : "ndjson"]];
  const form = parameters.map(([name, json]) => `${name} => ${quoted(json)}`).join(", ");
  const headers = question.needsToken ? `, {headers => {Authorization => "Bearer $ENV{POLYVAULT_TOKEN}"}}` : "";
  const objects = native
    ? "Polymake::Core::Serializer::deserialize(JSON::decode_json($answer->{content}))"
    : "[map { JSON::decode_json($_) } split /\\n/, $answer->{content}]";
  // One statement, so that a failure cannot end in a count of the objects from an earlier search.
  return `$objects = do {
  require HTTP::Tiny; require JSON;
  my $url = ${quoted(exportUrl(question.server, question.collection))};
  my $answer = HTTP::Tiny->new->post_form($url, {${form}}${headers});
  $answer->{success} or die $answer->{content};
  my $found = ${objects};
  print scalar(@$found), " objects ", $answer->{headers}{'polyvault-notice'} // "", "\\n";
  $found;
};`;
}

/** A JSON string in ASCII is also a GraphQL string. */
function graphql({ collection, query, sort }: Question, columns: string[]): string {
  const string = (text: string): string => ascii(JSON.stringify(text));
  const json = (text: string): string => (text.includes('"""') ? string(text) : `"""${text}"""`);
  const order = sort ? `\n    sortBy: ${json(ascii(JSON.stringify(sort)))}` : "";
  const properties = columns.length > 0 ? ` json(properties: [${columns.map(string).join(", ")}])` : "";
  return `{
  objects(
    collection: ${string(collection)}
    query: ${json(ascii(query))}${order}
    first: 100
  ) {
    totalCount
    nodes { id${properties} }
  }
}`;
}

export function snippets(question: Question, columns: string[]): Record<string, string> {
  return {
    curl: curl(question),
    Python: python(question),
    polymake: polymakeSearch(question),
    GraphQL: graphql(question, columns),
  };
}
