// What the GraphiQL page's script tags define.
declare const GraphiQL: unknown;
declare const React: { createElement(component: unknown, properties: object): unknown };
declare const ReactDOM: { createRoot(element: HTMLElement | null): { render(tree: unknown): void } };
