package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;

/** Cuts a long recording down to what a fit needs. */
final class Thinning {
    static final int MOST_ROWS = 2000;

    /** Metres between the rows that are kept. A turn counts as its arc at the lever. */
    private static final double STRIDE = 2e-4;

    private static final double LEVER = 0.02;

    /** Rows out of contact that are kept on either side of a touch, for the bias. */
    private static final int MARGIN = 3;

    /** A longer way through the air is cut out. */
    private static final int LONGEST_FLIGHT = 2 * MARGIN;

    private Thinning() {}

    /** A row for each stride of motion. If those are too many, some of the touches, each as a log of its own. */
    static List<Recording> of(Recording whole, Rig rig) {
        List<Pose> poses = whole.at(0).poses();
        if (poses.size() <= MOST_ROWS) {
            return List.of(whole);
        }
        int[] strides = strides(poses);
        Recording thinned = whole.part(whole.name(), strides);
        if (strides.length <= MOST_ROWS) {
            return List.of(thinned);
        }
        WrenchLog log = thinned.at(0);
        List<int[]> touches = touches(rig.touches(log));
        // Evenly spaced ones might all be the same motion of a repeated sequence.
        Collections.shuffle(touches, new SplittableRandom(0));
        SortedMap<Integer, Recording> kept = new TreeMap<>();
        int room = MOST_ROWS;
        for (int[] touch : touches) {
            int end = kept.isEmpty() ? Math.min(touch[1], touch[0] + room) : touch[1];
            if (end - touch[0] <= room) {
                room -= end - touch[0];
                String name = String.format(
                        Locale.ROOT,
                        "%s[%.1f to %.1f s]",
                        whole.name(),
                        log.seconds()[touch[0]],
                        log.seconds()[end - 1]);
                kept.put(
                        touch[0],
                        thinned.part(name, IntStream.range(touch[0], end).toArray()));
            }
        }
        return kept.isEmpty()
                ? List.of(
                        thinned.part(whole.name(), IntStream.range(0, MOST_ROWS).toArray()))
                : List.copyOf(kept.values());
    }

    private static int[] strides(List<Pose> poses) {
        IntStream.Builder rows = IntStream.builder().add(0).add(1);
        Pose last = poses.getFirst();
        for (int row = 2; row < poses.size(); row++) {
            Pose move = last.inverse().times(poses.get(row));
            if (row == poses.size() - 1
                    || move.position().length()
                                    + LEVER
                                            * move.orientation()
                                                    .rotationVector()
                                                    .length()
                            >= STRIDE) {
                rows.add(row);
                last = poses.get(row);
            }
        }
        return rows.build().toArray();
    }

    /** Each as its first row and the one after its last. */
    private static List<int[]> touches(boolean[] touching) {
        List<int[]> touches = new ArrayList<>();
        int last = -touching.length - LONGEST_FLIGHT;
        for (int row = 0; row < touching.length; row++) {
            if (touching[row]) {
                if (row - last > LONGEST_FLIGHT) {
                    touches.add(new int[] {Math.max(0, row - MARGIN), 0});
                }
                touches.getLast()[1] = Math.min(touching.length, row + 1 + MARGIN);
                last = row;
            }
        }
        return touches;
    }
}
