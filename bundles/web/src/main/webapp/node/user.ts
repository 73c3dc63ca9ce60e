import { createContext, useContext } from 'react';

const ROLES = ['viewer', 'operator', 'admin'] as const;

export type Role = (typeof ROLES)[number];

/** The logged-in user's highest role; empty until it is known. */
export const RoleContext = createContext('');

/** Only spares the user a refusal: the node checks each request itself. */
export function useMay(): (needed: Role) => boolean {
  const role = useContext(RoleContext);
  return (needed) => ROLES.findIndex((each) => each === role) >= ROLES.indexOf(needed);
}
