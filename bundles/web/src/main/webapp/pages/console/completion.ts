/** A command's finished words, and the one that is being typed. */
export function split(text: string): { before: string; word: string } {
  const start = text.search(/[^\s,]*$/);
  return { before: text.slice(0, start), word: text.slice(start) };
}

export function fitting(words: readonly string[], word: string): string[] {
  return words.filter((each) => each.toUpperCase().startsWith(word.toUpperCase()));
}

/** Extends the last word as far as all the words that fit it agree. */
export function complete(text: string, words: readonly string[]): string {
  const { before, word } = split(text);
  const [first, ...others] = fitting(words, word);
  if (first === undefined) {
    return text;
  }
  if (others.length === 0) {
    return before + first + (first.endsWith('=') ? '' : ' ');
  }
  let shared = first;
  while (!others.every((other) => other.toUpperCase().startsWith(shared.toUpperCase()))) {
    shared = shared.slice(0, -1);
  }
  return before + shared;
}
