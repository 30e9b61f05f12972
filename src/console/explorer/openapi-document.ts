/** As much of `/openapi.json` as the page looks at itself. */
export interface OpenApiDocument {
  readonly info: {
    readonly title: string;
    readonly 'x-narrowing': { readonly depth: number; readonly whole: boolean; readonly available: readonly string[] };
  };
  readonly tags: readonly { readonly name: string }[];
  readonly paths: Readonly<Record<string, PathItem>>;
  readonly components: Readonly<Record<string, Readonly<Record<string, Component>>>>;
}

export interface PathItem extends Partial<Record<'get' | 'post' | 'put' | 'patch' | 'delete', Operation>> {
  readonly parameters?: readonly object[];
}

interface Operation {
  readonly tags: readonly string[];
  readonly parameters?: readonly object[];
}

export interface Component {
  readonly type?: string;
  readonly description?: string;
}
