// Triples of values, placed in the columns of three sorted rows.

import type { Matching } from "../protocol";
import { at, rank } from "../ui/numbers";

export const ROWS = [0, 1, 2] as const;
export type Row = (typeof ROWS)[number];

export class Triples {
  readonly count: number;
  /** For each row, the column of each triple, and the triple in each column or -1. */
  private readonly columns: Int32Array[];
  private readonly owners: Int32Array[];

  constructor(
    private readonly rows: Matching["rows"],
    picks: Matching["rows"] | null,
  ) {
    this.count = picks?.[0].length ?? 0;
    this.columns = ROWS.map((row) => columnsOf(picks?.[row] ?? [], rows[row]));
    this.owners = this.columns.map((columns) => {
      const owners = new Int32Array(rows[0].length).fill(-1);
      columns.forEach((column, triple) => {
        owners[column] = triple;
      });
      return owners;
    });
  }

  /** The triple that holds this entry of a row, or -1. */
  at(row: Row, column: number): number {
    return this.owners[row]?.[column] ?? -1;
  }

  column(row: Row, triple: number): number {
    return at(this.columns[row] ?? [], triple);
  }

  values(triple: number): [number, number, number] {
    const value = (row: Row) => at(this.rows[row], this.column(row, triple));
    return [value(0), value(1), value(2)];
  }

  /** By how much the first two values fall short of the third. */
  lack(triple: number): number {
    const [a, b, c] = this.values(triple);
    return c - a - b;
  }
}

/** For each pick, its column in the sorted row. Equal values take their columns in turn. */
function columnsOf(picks: Iterable<number>, row: Float64Array): Int32Array {
  const taken = new Int32Array(row.length);
  return Int32Array.from(picks, (pick) => {
    const first = rank(row, pick);
    taken[first] = at(taken, first) + 1;
    return first + at(taken, first) - 1;
  });
}
