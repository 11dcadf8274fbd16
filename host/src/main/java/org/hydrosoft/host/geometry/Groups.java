package org.hydrosoft.host.geometry;

import java.util.Arrays;

/** The numbers 0..n-1 divided into groups, readable in both directions. */
final class Groups {
    private final int[] labels;
    private final int[] starts;
    private final int[] members;

    Groups(int[] labels, int count) {
        this.labels = labels;
        starts = new int[count + 1];
        for (int label : labels) {
            starts[label + 1]++;
        }
        for (int group = 0; group < count; group++) {
            starts[group + 1] += starts[group];
        }
        members = new int[labels.length];
        int[] next = Arrays.copyOf(starts, count);
        for (int member = 0; member < labels.length; member++) {
            members[next[labels[member]]++] = member;
        }
    }

    int count() {
        return starts.length - 1;
    }

    int of(int member) {
        return labels[member];
    }

    /** All members, group by group. Shared, so not to be written. */
    int[] inOrder() {
        return members;
    }

    /** A new array of the group's members, in increasing order. */
    int[] members(int group) {
        return Arrays.copyOfRange(members, starts[group], starts[group + 1]);
    }
}
