package org.hydrosoft.host.contact;

/** An object or a body, as one side of a contact. */
record Side(int frame, Build build) {
    /** A ball's patch is far narrower than the ball, so it counts as this many times narrower. */
    private static final double ROUND_ADVANTAGE = 2;

    double narrowness() {
        return build.width() / (build.isRound() ? ROUND_ADVANTAGE : 1);
    }
}
