import type { Place, PlaceStep } from '../../model/place.js';

export interface PanelProps {
  readonly place: Place;
  /** The last of `place`, with two levels of the schema below it. */
  readonly step: PlaceStep;
  /** The path from there to the node that was asked for, if that is another. */
  readonly sought: string;
}
