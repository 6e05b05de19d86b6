// The problems, examples and formats. The build takes them from site/tools/catalogue.py.

import type { Draft } from "./protocol";

/** A row of Python's table of problems, with the words that introduce it. */
export interface Problem {
  name: string;
  title: string;
  answer: "schedule" | "cycle" | "maximum" | "matching" | "timetable";
  fields: string[];
  group: string;
  label: string;
  hint: string;
  about: string;
  example: string;
  rows: string[];
  rule: string;
  gloss: string;
  paste: [hint: string, example: string];
}

export interface Example extends Draft {
  title: string;
  about: string;
}

export interface Format {
  name: string;
  title: string;
  about: string;
  extension: string;
  media_type: string;
  problems: string[];
}

declare const CATALOGUE: {
  problems: [Problem, ...Problem[]];
  examples: [Example, ...Example[]];
  formats: Format[];
};

export const { problems: PROBLEMS, examples: EXAMPLES, formats: FORMATS } = CATALOGUE;

export const TIMETABLE = PROBLEMS.find(({ answer }) => answer === "timetable") ?? PROBLEMS[0];

/** The format that needs real dates. */
export const CALENDAR = "ics";

export const problemNamed = (name: string | null): Problem =>
  PROBLEMS.find((problem) => problem.name === name) ?? PROBLEMS[0];

export const takesK = (name: string | null): boolean => problemNamed(name).fields.includes("k");

export const isExample = (text: string): boolean =>
  EXAMPLES.some((each) => each.text === text) || PROBLEMS.some((each) => each.example === text);
