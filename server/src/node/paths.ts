import os from 'node:os';
import path from 'node:path';
import { URI } from 'vscode-uri';

export type Environment = Readonly<Record<string, string | undefined>>;

export const pathOf = (uri: string): string => URI.parse(uri).fsPath;

/** In the spelling of `canonicalUri`. */
export const uriOf = (absolutePath: string): string =>
  /^\/\w[\w./-]*$/.test(absolutePath) ? `file://${absolutePath}` : URI.file(absolutePath).toString();

export function defaultCacheFolder(env: Environment, platform: NodeJS.Platform = process.platform): string {
  const paths = platform === 'win32' ? path.win32 : path.posix;
  if (env.SCHEMAWISE_CACHE_DIR) return paths.resolve(env.SCHEMAWISE_CACHE_DIR);
  // The XDG specification calls a relative path invalid.
  if (env.XDG_CACHE_HOME && paths.isAbsolute(env.XDG_CACHE_HOME)) return paths.join(env.XDG_CACHE_HOME, 'schemawise');
  if (platform === 'win32' && env.LOCALAPPDATA) return paths.join(env.LOCALAPPDATA, 'schemawise', 'Cache');
  return paths.join(env.HOME || os.homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache', 'schemawise');
}
