const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const digits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** Such as 12.3K. */
export function short(value: number): string {
  return compact.format(value < 10 ? Math.round(value * 100) / 100 : value);
}

/** Such as 12,345. */
export function count(cell: string): string {
  return BigInt(cell).toLocaleString('en');
}

/** Such as 1.25 ms. */
export function duration(micros: number): string {
  if (micros < 1000) {
    return `${digits.format(micros)} µs`;
  }
  return micros < 1e6 ? `${digits.format(micros / 1e3)} ms` : `${digits.format(micros / 1e6)} s`;
}
