// The part of dygraphs that the report and the front panel use, for the type checker.

interface PlotArea { x: number; y: number; w: number; h: number }

interface DygraphOptions {
  dateWindow?: number[];
  zoomCallback?: (from: number, to: number) => void;
  highlightCallback?: (event: MouseEvent, x: number, points: unknown[], row: number) => void;
  underlayCallback?: (canvas: CanvasRenderingContext2D, area: PlotArea, graph: Dygraph) => void;
  [option: string]: unknown;
}

declare class Dygraph {
  static PLUGINS: unknown[];
  static Plugins: Record<"Axes" | "Grid", unknown>;
  constructor(container: HTMLElement, rows: unknown[][], options: DygraphOptions);
  updateOptions(options: DygraphOptions): void;
  toDomXCoord(x: number): number;
  toDomYCoord(y: number): number;
  toDataXCoord(x: number): number;
  graphDiv: HTMLElement;
  resize(): void;
  destroy(): void;
}
