package org.hydrosoft.kernels.physics.shape;

import java.util.List;

/**
 * What a search of a {@link Skin} is asked. It reaches the backends as one number.
 *
 * @param rounds the kinds of round part that the skin has
 */
public record Query(Aim aim, List<Solid> rounds) {
    /** Past its limit, each may answer with a plane that is far below the point. */
    public enum Aim {
        /** The nearest feature. */
        DISTANCE,
        /** The same, or a plane far above the point if that is quicker and the point is likely to be within the limit. */
        BOUND,
        /** The nearest triangle's, or that plane above if none is within the limit, whichever side the point is on. */
        DEPTH
    }

    private static final List<Aim> AIMS = List.of(Aim.values());

    public static Query of(int code) {
        return new Query(
                aimOf(code),
                Feature.ROUND_SOLIDS.stream()
                        .filter(round -> (code / AIMS.size() & bitOf(round)) != 0)
                        .toList());
    }

    public static Aim aimOf(int code) {
        return AIMS.get(code % AIMS.size());
    }

    int code() {
        return AIMS.indexOf(aim)
                + AIMS.size() * rounds.stream().mapToInt(Query::bitOf).sum();
    }

    private static int bitOf(Solid round) {
        return 1 << Feature.ROUND_SOLIDS.indexOf(round);
    }
}
