/** The languages of the open files, and which one the user touched last. */
export class OpenFileLanguages {
  private readonly languages = new Map<string, string>();
  private touched: string | undefined;

  get latest(): string | undefined {
    return this.touched ?? [...this.languages.keys()].at(-1);
  }

  open(uri: string, languageId: string): void {
    this.languages.set(uri, languageId);
    this.touched = uri;
  }

  touch(uri: string): void {
    if (this.languages.has(uri)) this.touched = uri;
  }

  close(uri: string): void {
    this.languages.delete(uri);
    if (this.touched === uri) this.touched = undefined;
  }

  languageOf(uri: string): string {
    return this.languages.get(uri) ?? '';
  }
}
