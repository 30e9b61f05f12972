/** Work on a long batch pauses after this many events, so that it overruns no reader and holds up no request. */
export const EVENTS_IN_A_TURN = 100;
