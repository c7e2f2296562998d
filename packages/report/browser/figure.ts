import { nodeCount, type Axis } from '@paraxial/core';
import {
  chooseCuts,
  imageScale,
  layersOf,
  viewsOf,
  type CurveView,
  type ImageView,
  type TableView,
} from '@paraxial/plot/looking';
import type { Content, Figure } from '../src/content.ts';
import { colourMaps } from './colours.ts';
import { curveScenery, curvesOf, seriesOf } from './curves.ts';
import { button, chooser, element, fill, slider } from './dom.ts';
import { contourInterval, imageScenery, type Look } from './image.ts';
import { Stage } from './stage.ts';
import { axisName, Subject } from './subject.ts';
import { inWords, nodeInWords } from './values.ts';

type Control = HTMLElement | false | undefined;

function viewName(view: TableView, axes: readonly Axis[]): string {
  const name = (at: number): string => axes[at].name.replaceAll('_', ' ');
  if (view.form === 'curves') return `Curves along ${name(view.along)}`;
  return `Image of ${name(view.across)} and ${name(view.down)}`;
}

/** A cube is first cut through its energy. Other places are held at their middle, and lists at their first. */
function firstNodes(subject: Subject): number[] {
  const { figure, quantity } = subject;
  const { axes } = figure;
  if (axes.length === 3 && axes[1].name === 'y' && quantity.unit !== 'dB' && nodeCount(axes) > 1) {
    const { low, high } = imageScale(subject.values(0), quantity, figure);
    return chooseCuts(subject.values(0), axes, Math.max(-low, high));
  }
  return axes.map(({ name, count }) => (/^(frequency|bearing)$/.test(name) ? 0 : (count - 1) >> 1));
}

/** One result, with the controls that suit the view that is chosen. */
class FigureSection {
  readonly root: HTMLElement;
  private readonly views;
  private readonly layers;
  private readonly subject: Subject;
  private readonly stage: Stage;
  private readonly look: Look = { gain: 0, colourMap: 0, overlay: 0, wipe: 0.5 };
  private readonly bars = [element('div', 'controls'), element('div', 'controls')];
  private readonly legend = element('div', 'legend');
  private view: TableView;

  constructor(figure: Figure, { runs, medium }: Content) {
    this.views = viewsOf(figure);
    this.layers = layersOf(figure);
    [this.view] = this.views;
    this.subject = new Subject(figure, this.layers[0], runs, figure.inMedium ? medium : undefined);
    this.subject.held = firstNodes(this.subject);
    this.stage = new Stage(figure.title);
    const fixed = figure.axes
      .filter(({ count }) => count === 1)
      .map((axis) => `${axis.name} ${nodeInWords(axis, 0)}`);
    this.root = element(
      'section',
      'figure',
      element('h2', '', figure.title, fixed.length > 0 && element('small', '', fixed.join(', '))),
      figure.note && element('p', 'note', figure.note),
      ...this.bars,
      this.legend,
      this.stage.canvas,
      this.stage.readout,
    );
    this.arrange();
  }

  /** Makes a handler that changes something and draws again. */
  private drawing(change: (value: number) => void): (value: number) => void {
    return (value) => {
      change(value);
      this.draw();
    };
  }

  /** The first bar stays, so that it keeps the keyboard's focus. */
  private arrange(): void {
    const { subject, stage, views, layers } = this;
    const { axes } = subject.figure;
    const rearranging = (change: (value: number) => void) => (value: number) => {
      change(value);
      this.arrangeView();
    };
    const names = views.map((view) => viewName(view, axes));
    fill(this.bars[0], [
      chooser(
        'View',
        names,
        0,
        rearranging((chosen) => {
          this.view = views[chosen];
          stage.reset();
        }),
      ),
      chooser(
        'Quantity',
        layers.map(({ title }) => title),
        0,
        rearranging((chosen) => (subject.layer = layers[chosen])),
      ),
      subject.runs.length > 1 &&
        chooser(
          'Show',
          ['Runs', 'Difference'],
          0,
          rearranging((chosen) => (subject.showsDifference = chosen === 1)),
        ),
      chooser(
        'Reference',
        subject.runs,
        0,
        this.drawing((chosen) => (subject.pair[0] = chosen)),
      ),
      element(
        'span',
        'zoom',
        button('Zoom in', () => stage.zoom(2)),
        button('Zoom out', () => stage.zoom(0.5)),
        button('Reset', () => stage.reset()),
      ),
    ]);
    this.arrangeView();
  }

  private arrangeView(): void {
    const { view, subject } = this;
    const inView =
      view.form === 'image' ? [view.down, view.across] : [view.along, seriesOf(subject, view)];
    const slices = subject.figure.axes.map(
      (axis, at) =>
        axis.count > 1 &&
        !inView.includes(at) &&
        slider(
          axisName(axis),
          { least: 0, most: axis.count - 1, value: subject.held[at] },
          (node) => nodeInWords(axis, node),
          this.drawing((node) => (subject.held[at] = node)),
        ),
    );
    fill(this.bars[1], [...slices, ...(view.form === 'image' ? this.imageControls() : [])]);
    this.draw();
  }

  private imageControls(): Control[] {
    const { subject, look } = this;
    const maps = colourMaps.map(({ name }) => name);
    return [
      chooser(
        'Against',
        subject.runs,
        subject.pair[1],
        this.drawing((chosen) => (subject.pair[1] = chosen)),
      ),
      slider(
        'Gain',
        { least: -30, most: 40, value: look.gain },
        (gain) => inWords(gain, 'dB'),
        this.drawing((gain) => (look.gain = gain)),
      ),
      chooser(
        'Colours',
        maps,
        look.colourMap,
        this.drawing((chosen) => (look.colourMap = chosen)),
      ),
      subject.medium &&
        slider(
          'Velocity',
          { least: 0, most: 100, value: 100 * look.overlay },
          (percent) => `${percent}%`,
          this.drawing((percent) => (look.overlay = percent / 100)),
        ),
    ];
  }

  private draw(): void {
    if (this.view.form === 'image') this.drawImage(this.view);
    else this.drawCurves(this.view);
  }

  private drawImage(view: ImageView): void {
    const interval = contourInterval(this.subject);
    fill(this.legend, [
      interval !== undefined &&
        `Contours of the water's depth are ${inWords(interval, 'm')} apart.`,
    ]);
    this.stage.show(imageScenery(this.subject, view, this.look, this.layers));
  }

  private drawCurves(view: CurveView): void {
    const curves = curvesOf(this.subject, view);
    const keys = curves.map(({ label, colour, dashes, isJoined }) => {
      const mark = element('i', isJoined ? (dashes.length > 0 ? 'dashed' : 'line') : 'point');
      mark.style.color = colour;
      return element('span', '', mark, label);
    });
    fill(this.legend, curves.length > 1 || this.subject.runs.length > 1 ? keys : []);
    this.stage.show(curveScenery(this.subject, view, curves, this.layers));
  }
}

export function figureSection(figure: Figure, content: Content): HTMLElement {
  return new FigureSection(figure, content).root;
}
