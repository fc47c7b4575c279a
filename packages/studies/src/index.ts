export { studies, studiesNamed } from './catalogue.ts';
export {
  type Comparison,
  drawnScenarios,
  planComparison,
  runComparison,
  studyScenarios,
} from './compare/compare.ts';
export { type NamedScenario, strategyIn } from './compare/contenders.ts';
export { type Standing, scoreOf } from './compare/standing.ts';
export { type ClaimRow, QUICK_WARNING, type Reproduction } from './judge.ts';
export { planStudy, type StudyPlan } from './plan.ts';
export { runStudy } from './reproduce.ts';
export { checkStudyFolders, readStudies } from './saved.ts';
export { besideOf, figuresOf, headingOf, tallyOf } from './summary.ts';
