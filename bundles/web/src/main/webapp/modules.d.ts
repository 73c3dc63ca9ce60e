// Hawtio supplies this module at run time. Its package would bring an editor and much else, only for these types.
declare module '@hawtio/react' {
  import type { ComponentType, FunctionComponent } from 'react';

  export const hawtio: {
    addPlugin(plugin: {
      id: string;
      title: string;
      path: string;
      order: number;
      component: ComponentType;
      isActive: () => Promise<boolean>;
    }): void;
  };
  export const jolokiaService: { getJolokiaUrl(): Promise<string | null> };
  export const HawtioLoadingCard: FunctionComponent<{ message?: string }>;
  export const HawtioEmptyCard: FunctionComponent<{ title?: string; message: string }>;
}

declare module '*.css' {
  const text: string;
  export default text;
}
