import { useCallback } from 'react';
import { readAttributes } from './jolokia';
import { usePoll, type Polled } from './poll';

export const COORDINATOR = 'adamesh:type=Coordinator';
export const CAS = 'adamesh:type=Cas';
export const SAF = 'adamesh:type=Saf';
export const FASTPATH = 'adamesh:type=Fastpath';
export const VISTA = 'adamesh:type=Vista';
export const ATM = 'adamesh:type=Atm';
export const DATABASE = 'adamesh:type=Database';

export type Attributes = Awaited<ReturnType<typeof readAttributes>>;

export function useAttributes(mbean: string): Polled<Attributes> {
  return usePoll(useCallback(() => readAttributes(mbean), [mbean]));
}

/** Makes one word of any text, for a command that takes quotes. */
export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
