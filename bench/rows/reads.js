/** Look-ups by id and filtered pages, beside Eve and Datasette. */
import { PAGE } from "../census.js";
import { warmUp } from "../contenders/polyvault.js";
import { serveFixedText } from "../contenders/web-peers.js";
import { figure, perSecond, STORE_NAMES } from "../report.js";
import { agree, alternate, inTurn, mapValues, rate } from "../support/measure.js";
import { Random } from "../support/random.js";

const CHECKED = 30;

async function compareRates(
  { options, report, contenders },
  { work, questions, pathOf, idsOf, targets, usesKeys, withCeiling },
) {
  for (const [store, ours] of Object.entries(await contenders.ours())) {
    const peer = await contenders.webPeer(store);
    const warm = inTurn(questions.toReversed());
    if (usesKeys) await warmUp(ours, () => pathOf(ours, warm()));
    for (const question of questions.slice(-CHECKED)) {
      const ask = async (server) => server.documents(await server.http.json(pathOf(server, question)));
      const [found, text] = [await ask(ours), JSON.stringify(question)];
      agree(text, { "the file": idsOf(question), polyvault: found.map(({ _id }) => _id) });
      agree(text, { [peer.name]: await ask(peer), polyvault: found });
    }
    const loads = mapValues({ ours, peer }, (server) => {
      const next = inTurn(questions.map((question) => pathOf(server, question)));
      return () => rate(options, () => server.http.send(next()));
    });
    const path = pathOf(ours, questions[0]);
    const bare = withCeiling && store === "sqlite" && (await serveFixedText(`${await ours.http.bytes(path)}`));
    if (bare) loads.bare = () => rate(options, () => bare.http.send(path));
    const rates = await alternate(options, loads);
    if (bare) {
      const ratio = `${figure(rates.bare / rates.peer)} times ${peer.name}`;
      report.remark(`A bare Node server that sends one fixed object reaches ${perSecond(rates.bare)}, ${ratio}.`);
      await bare.stop();
    }
    report.compare({
      work: `${work}, on ${STORE_NAMES[store]}`,
      ours: perSecond(rates.ours),
      peer: peer.name,
      theirs: perSecond(rates.peer),
      ratio: rates.ours / rates.peer,
      target: { least: targets[store] },
    });
  }
}

export async function id(bench) {
  const { ids } = await bench.contenders.census();
  await compareRates(bench, {
    work: "by id",
    questions: new Random(2).shuffled(ids),
    pathOf: (server, id) => server.byId(id),
    idsOf: (id) => [id],
    targets: { mongodb: 1.3, sqlite: 10 },
    withCeiling: true,
  });
}

export async function page(bench) {
  const census = await bench.contenders.census();
  await compareRates(bench, {
    work: `a filtered page of ${PAGE}`,
    questions: census.pageFilters(),
    pathOf: (server, filter) => server.page(filter, PAGE),
    idsOf: (filter) =>
      census
        .matches(filter)
        .slice(0, PAGE)
        .map((position) => census.ids[position]),
    targets: { mongodb: 1.3, sqlite: 5 },
    usesKeys: true,
  });
}
