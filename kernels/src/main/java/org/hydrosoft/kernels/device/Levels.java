package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.List;

/**
 * Sorts calls into levels, each as early as it can be. A call comes after every earlier one that writes what it uses, or
 * that reads what it writes. So the calls of a level can be made at once, and give the bits that they would in order.
 */
final class Levels {
    /** Far slots are told apart only by their remainder. Two that are taken for one cost a level at worst. */
    private static final int FAR = 4096;

    private final int near;

    /** For each slot, the level after the last that read it, and the same for writing. */
    private final int[] afterRead;

    private final int[] afterWrite;
    private final List<List<Call>> levels = new ArrayList<>();

    /** How many levels have been taken away. */
    private int first;

    Levels(int near) {
        this.near = near;
        afterRead = new int[near + FAR];
        afterWrite = new int[near + FAR];
    }

    void add(Call call) {
        int level = Math.max(first, latest(afterWrite, call.reads()));
        level = Math.max(level, Math.max(latest(afterWrite, call.writes()), latest(afterRead, call.writes())));
        for (int guard : call.guards()) {
            level = Math.max(level, afterWrite[guard]);
        }
        for (int guard : call.guards()) {
            afterRead[guard] = Math.max(afterRead[guard], level + 1);
        }
        raise(afterRead, call.reads(), level + 1);
        raise(afterWrite, call.writes(), level + 1);
        if (level == first + levels.size()) {
            levels.add(new ArrayList<>());
        }
        levels.get(level - first).add(call);
    }

    int count() {
        return levels.size();
    }

    /** Takes the levels away. Any later call comes after them all. */
    List<List<Call>> take() {
        List<List<Call>> taken = List.copyOf(levels);
        first += levels.size();
        levels.clear();
        return taken;
    }

    private int latest(int[] after, int[] ranges) {
        int level = 0;
        for (int i = 0; i < ranges.length; i += 2) {
            for (int slot = ranges[i], end = endOf(ranges, i); slot < end; slot++) {
                level = Math.max(level, after[placeOf(slot)]);
            }
        }
        return level;
    }

    private void raise(int[] after, int[] ranges, int level) {
        for (int i = 0; i < ranges.length; i += 2) {
            for (int slot = ranges[i], end = endOf(ranges, i); slot < end; slot++) {
                after[placeOf(slot)] = Math.max(after[placeOf(slot)], level);
            }
        }
    }

    private int endOf(int[] ranges, int i) {
        return ranges[i] + Math.min(ranges[i + 1], near + FAR);
    }

    private int placeOf(int slot) {
        return slot < near ? slot : near + slot % FAR;
    }
}
