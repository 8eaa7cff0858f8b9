package morphogen.internal.counting;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import morphogen.internal.Require;
import morphogen.internal.Text;

/**
 * What a cell weighs up: counts of the cells around it, each times a factor, and a constant. Numbers count as the
 * decimals that were typed, so a sum that is 0 on paper is 0 here.
 */
public final class Sum {
    private final List<Term> terms;
    private final BigDecimal constant;

    /** What is counted in a zone. */
    enum Reading {
        ON_CELLS,
        OFF_CELLS,
        SIGNS,
        SHARE
    }

    record Term(Zone zone, Reading reading, BigDecimal factor) {}

    private Sum(List<Term> terms, BigDecimal constant) {
        this.terms = terms;
        this.constant = constant;
    }

    private static Sum of(Zone zone, Reading reading) {
        return new Sum(List.of(new Term(zone, reading, BigDecimal.ONE)), BigDecimal.ZERO);
    }

    public static Sum onCells(Zone zone) {
        return of(zone, Reading.ON_CELLS);
    }

    public static Sum offCells(Zone zone) {
        return of(zone, Reading.OFF_CELLS);
    }

    /** +1 for each cell that is on, and −1 for each that is off. */
    public static Sum signs(Zone zone) {
        return of(zone, Reading.SIGNS);
    }

    /** The share of the zone that is on, from 0 to 1. */
    public static Sum share(Zone zone) {
        return of(zone, Reading.SHARE);
    }

    public Sum times(double number) {
        BigDecimal factor = Text.decimal(number);
        return new Sum(
                terms.stream()
                        .map(term -> new Term(term.zone, term.reading, term.factor.multiply(factor)))
                        .toList(),
                constant.multiply(factor));
    }

    public Sum plus(double number) {
        return new Sum(terms, constant.add(Text.decimal(number)));
    }

    public Sum plus(Sum other) {
        return new Sum(Stream.concat(terms.stream(), other.terms.stream()).toList(), constant.add(other.constant));
    }

    public Sum minus(Sum other) {
        return plus(other.times(-1));
    }

    /** The rule that turns a cell on where this sum is above 0, and else off. The engines count in two zones. */
    public ThresholdRule onIfPositive() {
        Require.between("the number of zones", terms.size(), 2, 2);
        return new ThresholdRule(terms.get(0), terms.get(1), constant, false);
    }
}
