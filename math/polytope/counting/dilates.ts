/** The numbers of lattice points in the dilates of a polytope. The factor -t stands for the relative interior of the t-th. */
import { InvalidObject } from "../../errors.ts";
import { latticeChart } from "../lattice/chart.ts";
import { countLineByLine } from "../lattice/points/enumeration.ts";
import type { Polyhedron } from "../polyhedron.ts";
import { countByCones } from "./by-cones.ts";
import { firstToFinish, type Method } from "./race.ts";
import { conesOfNormalFan, conesOfSimplices } from "./vertex-cones.ts";

/**
 * The methods worth trying for a full-dimensional polytope. Walking through the points suits thin polytopes of any
 * dimension, and the cones take time polynomial in the digits of the input once the dimension is fixed.
 */
export function countingMethods(polytope: Polyhedron, factors: bigint[]): Method<bigint[]>[] {
  const methods = [countLineByLine(polytope, factors)];
  if (polytope.dimension <= 1) return methods;
  const { isSimple, isSimplicial } = polytope.incidences;
  if (isSimple || !isSimplicial) methods.push(countByCones(polytope, factors, conesOfNormalFan));
  if (!isSimple) methods.push(countByCones(polytope, factors, conesOfSimplices));
  return methods;
}

/** For any rational polytope, and factors other than 0. */
export function countDilates(polytope: Polyhedron, factors: bigint[]): bigint[] {
  if (!polytope.isBounded) throw new InvalidObject("Lattice points are counted in bounded polyhedra only");
  if (polytope.isEmpty) return factors.map(() => 0n);
  const { polyhedron, basis } = latticeChart(polytope);
  // The affine hull of a dilate holds a lattice point just when the factor is a multiple of this.
  const period = basis[0][0];
  const inChart = factors.filter((factor) => factor % period === 0n).map((factor) => factor / period);
  const counts = inChart.length > 0 ? firstToFinish(countingMethods(polyhedron, inChart)) : [];
  return factors.map((factor) => (factor % period === 0n ? (counts.shift() as bigint) : 0n));
}
