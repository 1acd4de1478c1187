import type { Diagnostic } from 'vscode-languageserver-types';
import type { FileContext } from '../context.js';
import type { Problem } from './problem.js';

export interface Report {
  readonly problem: Problem;
  readonly diagnostic: Diagnostic;
}

export function syntaxReports(file: FileContext): Report[] {
  return file.source.problems.map((problem) => ({
    problem: { ...problem, related: undefined },
    diagnostic: { range: file.rangeOf(problem), code: problem.code, message: problem.message, severity: 1 },
  }));
}

export function diagnose(file: FileContext): Promise<Report[]> {
  return Promise.resolve(syntaxReports(file));
}

export function withRuleLocations(file: FileContext, reports: readonly Report[]): Promise<Diagnostic[]> {
  void file;
  return Promise.resolve(reports.map((report) => report.diagnostic));
}
