export type { ClientFeatures } from './features/context.js';
export type { Code } from './features/diagnostics/codes.js';
export { Cancelled, Refusal } from './features/errors.js';
export type { SchemaStatus } from './features/status.js';
export {
  DownloadError,
  EncodingError,
  type Download,
  type DownloadOptions,
  type Host,
  type NetworkSettings,
} from './host.js';
export { createNodeHost, type NodeHostOptions } from './node/host.js';
export { LanguageService, type CheckResult, type DiagnosticOptions, type ServiceOptions } from './service.js';
export type { KnownSchema, Origin } from './sources/choice.js';
export type { RawSettings } from './sources/settings/settings.js';
export type { Folder, SettingsScope } from './sources/workspace.js';
