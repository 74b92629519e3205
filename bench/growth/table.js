import { STORE_NAMES, verdict, whole } from "../report.js";

/** The rows of one store in a table that compares collections of two `sizes`. */
export function growthTable(report, title, store, sizes) {
  const head = ["work", ...sizes.map((size) => `${whole(size)} objects`), "ratio", "target", "met"];
  const row = (work, cells) => report.row(title, head, [`${work}, on ${STORE_NAMES[store]}`, ...cells]);
  const compare = (work, { small, large }, show, most) =>
    row(work, [show(small), show(large), ...verdict(large / small, { most })]);
  return { row, compare };
}
