package org.hydrosoft.kernels.physics.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/**
 * The part of a cell that is inside a convex solid, with the height h of the columns over it. It is integrated along four
 * scanlines, which slide to fit it however small it is: exactly along each, and by Gauss's rule across them.
 *
 * @param share of the cell's area
 * @param height the mean of h
 * @param centreOfPressure ∫ h (u, v) dA / ∫ h dA
 * @param halfWindow half the range of v that it takes up
 */
public record Overlap(Real share, Real height, Place centreOfPressure, Place centreOfArea, Real halfWindow) {
    /** In a cell's coordinates. */
    public record Place(Real u, Real v) {
        private Place plus(Real du, Real dv) {
            return new Place(u.plus(du), v.plus(dv));
        }

        /** From moments about the cell's middle. It stays in the cell even where the total is only rounding. */
        private Place over(Real total) {
            Real inverse = total.max(1e-17).inverse();
            return new Place(
                    u.times(inverse).max(-1).min(1), v.times(inverse).max(-1).min(1));
        }
    }

    private static final double[] NODES = {
        -0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526
    };
    private static final double[] WEIGHTS = {
        0.3478548451374538, 0.6521451548625461, 0.6521451548625461, 0.3478548451374538
    };

    /** Most cells of a patch meet only one plane, and many are not even cut by that. Those are spared the work that they do not need. */
    public static Overlap of(List<Face> faces, Real like) {
        if (!faces.stream().allMatch(Slab.class::isInstance)) {
            return clipped(faces, like);
        }
        List<Slab> slabs = faces.stream().map(Slab.class::cast).toList();
        Slab top = Slab.top(slabs);
        Overlap byTop = clipped(List.of(top), like);
        if (slabs.size() == 1) {
            return byTop.where(top.cutsCell(), top.uncut());
        }
        Real clearance = top.clearanceAmong(slabs);
        return clipped(faces, like)
                .where(
                        clearance.below(Line.LEAST_SLOPE).and(top.reachesCell()),
                        byTop.where(top.cutsCell().and(clearance.above(0)), top.uncut()));
    }

    static Overlap clipped(List<Face> faces, Real like) {
        Span window = windowOf(faces, like);
        Real area = like.constant(0);
        Real volume = area;
        Place momentOfArea = new Place(area, area);
        Place momentOfVolume = momentOfArea;
        for (int i = 0; i < NODES.length; i++) {
            Real v = window.at(NODES[i]);
            Span chord = faces.stream()
                    .map(face -> face.chordAt(v))
                    .reduce(Span.whole(like), Span::and)
                    .tamed();
            Section section = Section.under(
                    faces.stream().map(face -> face.height(v, chord)).toList(), chord);
            Real length = chord.length().times(WEIGHTS[i]);
            Real slice = section.area.times(WEIGHTS[i]);
            area = area.plus(length);
            volume = volume.plus(slice);
            momentOfArea = momentOfArea.plus(length.times(chord.middle()), length.times(v));
            momentOfVolume = momentOfVolume.plus(section.moment.times(WEIGHTS[i]), slice.times(v));
        }
        return new Overlap(
                area.times(window.length()).times(1 / 8.0),
                volume.max(0).over(area.max(1e-9)),
                momentOfVolume.over(volume),
                momentOfArea.over(area),
                window.length().times(0.5));
    }

    /**
     * The same numbers with a rough derivative that is far cheaper. Pressing it in by δ adds the volume A δ at its centre of
     * area. Unless the cell is wholly inside, it keeps its shape as it grows, so h grows by only (h / highest) δ.
     *
     * @param pressing changes as δ does
     */
    public Overlap linearised(Real pressing, Real highest) {
        Real still = pressing.constant(0);
        BinaryOperator<Real> atRate =
                (value, rate) -> Functions.changingAs(value, pressing.times(Functions.changingAs(rate, still)));
        Real mean = height.max(1e-10);
        Real rise = share.below(0.999).choose(mean.over(highest.max(mean)), 1);
        return new Overlap(
                atRate.apply(share, share.times(rise.negated().plus(1)).over(mean)),
                atRate.apply(height, rise),
                new Place(
                        atRate.apply(
                                centreOfPressure.u,
                                centreOfArea.u.minus(centreOfPressure.u).over(mean)),
                        atRate.apply(
                                centreOfPressure.v,
                                centreOfArea.v.minus(centreOfPressure.v).over(mean))),
                centreOfArea,
                halfWindow);
    }

    /** How far its centre of pressure is from the nearest face. */
    public Real depthUnder(List<Face> faces) {
        return faces.stream()
                .map(face -> face.depthAt(centreOfPressure.u, centreOfPressure.v))
                .reduce(Real::min)
                .orElseThrow();
    }

    /** A bound on the height of any column over the cell, which is at most another. */
    public static Real highestUnder(List<Face> faces, Real most) {
        Real highest = most;
        for (Face face : faces) {
            highest = face.highestAtMost(highest);
        }
        return highest;
    }

    private Overlap where(Condition isNeeded, Overlap otherwise) {
        Condition branch = Functions.branch(isNeeded);
        BinaryOperator<Place> either = (a, b) -> new Place(branch.choose(a.u, b.u), branch.choose(a.v, b.v));
        return new Overlap(
                branch.choose(share, otherwise.share),
                branch.choose(height, otherwise.height),
                either.apply(centreOfPressure, otherwise.centreOfPressure),
                either.apply(centreOfArea, otherwise.centreOfArea),
                branch.choose(halfWindow, otherwise.halfWindow));
    }

    /** In a plane the scanlines that meet every two of some convex sets meet them all, by Helly's theorem. */
    private static Span windowOf(List<Face> faces, Real like) {
        List<Slab> earlier = new ArrayList<>(List.of(Slab.sidesOfCell(like)));
        Span window = Span.whole(like);
        for (Face face : faces) {
            window = window.and(face.window(earlier));
            if (face instanceof Slab slab) {
                earlier.add(slab);
            }
        }
        return window.tamed();
    }

    /** ∫ h du and ∫ h u du along a chord. */
    private record Section(Real area, Real moment) {
        /** A column ends at the first face that it meets, so h is the least of the faces' heights. */
        static Section under(List<Line> heights, Span chord) {
            Real area = chord.from().constant(0);
            Real moment = area;
            for (int i = 0; i < heights.size(); i++) {
                Span piece = whereLowest(i, heights, chord);
                Real length = piece.length();
                Real part = heights.get(i).at(piece.middle()).times(length);
                area = area.plus(part);
                moment = moment.plus(part.times(piece.middle()))
                        .plus(heights.get(i)
                                .slope()
                                .times(1 / 12.0)
                                .times(length.squared().times(length)));
            }
            return new Section(area, moment);
        }

        private static Span whereLowest(int which, List<Line> heights, Span chord) {
            Span piece = chord;
            for (int other = 0; other < heights.size(); other++) {
                if (other != which) {
                    // Both take the same crossing, so their pieces neither overlap nor leave a gap.
                    Line excess = heights.get(Math.min(which, other))
                            .minus(heights.get(Math.max(which, other)))
                            .tilted(Line.LEAST_SLOPE);
                    Real crossing = excess.root().max(-1).min(1);
                    Condition beginsThere = which < other
                            ? excess.slope().below(0)
                            : excess.slope().above(0);
                    // The other end is put out of the cell, which is the same for every scanline.
                    piece = piece.and(new Span(
                            crossing.plus(beginsThere.choose(crossing.constant(0), -4)),
                            crossing.plus(beginsThere.choose(crossing.constant(4), 0))));
                }
            }
            return piece;
        }
    }
}
