export type { ClientFeatures } from './features/context.js';
export type { Code } from './base/codes.js';
export { Cancelled, Refusal } from './base/errors.js';
export type { BundleOptions } from './features/bundle/bundle.js';
export type { DiffOptions, SchemaChange, SchemaDiff } from './features/diff/diff.js';
export type { FixResult } from './features/fixes/fix-all.js';
export type { DocsOptions } from './features/docs/docs.js';
export type { GeneratedText, GenerateOptions } from './features/generated.js';
export type { InferOptions, SampleFile } from './features/infer/samples.js';
export type { TypesOptions } from './features/types/types.js';
export type { SchemaTestCase, SchemaTestResults } from './features/schema-tests/results.js';
export type { SchemaStatus } from './features/status.js';
export {
  DownloadError,
  EncodingError,
  type Download,
  type DownloadOptions,
  type GitRevision,
  type Host,
  type NetworkSettings,
} from './base/host.js';
export { createNodeHost, type NodeHostOptions } from './node/host.js';
export {
  LanguageService,
  type CheckResult,
  type DiagnosticOptions,
  type FixOptions,
  type ServiceOptions,
} from './service/language-service.js';
export type { KnownSchema, Origin } from './workspace/choice/choice.js';
export type { RawSettings } from './workspace/settings/settings.js';
export type { Folder, SettingsScope } from './workspace/workspace.js';
