package morphogen.reaction.internal.adaptive;

/** The chemicals at one time, by chemical and cell, with their rates of change there. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Moment(double time, double[][] values, double[][] rates) {
    /** The values at a time between this moment and a later one, on the cubic that has both values and both slopes. */
    double[][] towards(Moment later, double when) {
        double span = later.time - time;
        double share = (when - time) / span;
        double[][] between = new double[values.length][values[0].length];
        for (int c = 0; c < values.length; c++) {
            for (int i = 0; i < between[c].length; i++) {
                double rise = later.values[c][i] - values[c][i];
                double bend = (1 - 2 * share) * rise + span * ((share - 1) * rates[c][i] + share * later.rates[c][i]);
                between[c][i] = values[c][i] + share * (rise + (share - 1) * bend);
            }
        }
        return between;
    }
}
