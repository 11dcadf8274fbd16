package org.hydrosoft.host.geometry;

import java.util.stream.IntStream;

/** Union-find over 0..n-1. A set is named by its smallest member. */
final class DisjointSets {
    private final int[] parent;

    DisjointSets(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    int find(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    void join(int first, int second) {
        int a = find(first);
        int b = find(second);
        parent[Math.max(a, b)] = Math.min(a, b);
    }

    Groups groups() {
        int[] labels = new int[parent.length];
        int count = 0;
        for (int member = 0; member < labels.length; member++) {
            int root = find(member);
            labels[member] = root == member ? count++ : labels[root];
        }
        return new Groups(labels, count);
    }
}
