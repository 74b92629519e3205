import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { ArgumentsOf, Notice } from "../../client/index.ts";
import { exportUrl } from "../search/snippets.ts";
import { client, serverUrl, token } from "../session.ts";
import { Failure } from "./status.tsx";

export function saveFile(name: string, parts: BlobPart[]): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function fetchExport(
  request: ArgumentsOf<"export">,
): Promise<{ fileName: string; parts: BlobPart[]; notices: Notice[] }> {
  const [parts, notices]: [BlobPart[], Notice[]] = [[], []];
  const { fileName, bytes } = await client().export(request, { onNotice: (notice) => notices.push(notice) });
  for await (const part of bytes) parts.push(part as BlobPart);
  return { fileName, parts, notices };
}

interface Props {
  request: ArgumentsOf<"export">;
  children: ComponentChildren;
}

/** A plain link lets the browser stream the file. It cannot carry a token, so with one the page fetches the file. */
export function Download({ request, children }: Props): VNode {
  const [error, setError] = useState<unknown>();
  const { collection, ...rest } = request;
  const parameters = Object.entries(rest)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]);
  const fetchWithToken = async (event: Event): Promise<void> => {
    if (!token.value) return;
    event.preventDefault();
    setError(undefined);
    try {
      const { fileName, parts } = await fetchExport(request);
      saveFile(fileName, parts);
    } catch (caught) {
      setError(caught);
    }
  };
  const href = `${exportUrl(serverUrl, collection)}?${new URLSearchParams(parameters)}`;
  return (
    <>
      <a class="button" href={href} download onClick={fetchWithToken}>
        {children}
      </a>
      {error !== undefined && <Failure error={error} />}
    </>
  );
}
