/** `truncated` where the settings' result limit cut the list short. */
export interface Limited<T> {
  readonly items: T[];
  readonly truncated: boolean;
}
