/** What an object gets when some of its computations run out of time. */
import { expect, test } from "vitest";
import { examinationSteps } from "../../collections/compute/in-thread/examine.ts";
import { runSteps } from "../../collections/compute/in-thread/steps.ts";
import { endless } from "../support/objects.ts";

test("slow properties leave the canonical forms their time, and each message names the limit that applied", () => {
  const compute = ["N_LATTICE_POINTS", "N_INTERIOR_LATTICE_POINTS", "N_BOUNDARY_LATTICE_POINTS"];
  const { steps, result } = examinationSteps({ document: endless, compute, verify: true, derive: true });
  const formsWhenStopped = [];
  const watched = steps.map((step) => ({
    ...step,
    stopped(cause) {
      formsWhenStopped.push(result().forms.filter((form) => !form.endsWith("?")).length);
      step.stopped(cause);
    },
  }));
  runSteps(watched, { time: 600, memory: 0, progress: new Int32Array(1), skip: [] });
  expect(formsWhenStopped).toEqual([2, 2, 2]);
  expect(Object.values(result().unfinished)).toEqual([
    "it ran out of time at the limit compute_time of 600 ms",
    "it ran out of time at the limit compute_time of 600 ms",
    expect.stringMatching(/^it ran out of time at 200 ms, .* compute_time of 600 ms$/),
  ]);
});
