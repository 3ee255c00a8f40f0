// What the viewer's page uses of Mirador, which has no types of its own.
declare const Mirador: {
  viewer(settings: object, plugins: object[]): { store: { getState(): unknown; subscribe(listener: () => void): void } };
  getVisibleCanvasVideoResources(state: unknown, of: { windowId: string }): { id: string; io?: string }[];
};
