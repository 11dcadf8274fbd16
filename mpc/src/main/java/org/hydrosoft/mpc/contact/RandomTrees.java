package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a clear path by growing a random tree from each end until they meet (RRT-Connect), and then shortens it. */
final class RandomTrees<T> {
    private static final int ATTEMPTS = 300;
    private static final int SHORTCUTS = 40;

    /** Where a path may go. */
    interface Space<T> {
        /** A point within about some metres of the straight way. */
        T draw(double spread);

        T between(T from, T to, double share);

        double distance(T from, T to);

        boolean isClear(T point);

        /** What a straight leg takes. Every corner costs about half a step more. */
        double steps(T from, T to);
    }

    private record Branch<T>(T point, @Nullable Branch<T> parent) {
        List<T> toRoot() {
            List<T> points = new ArrayList<>();
            for (Branch<T> branch = this; branch != null; branch = branch.parent) {
                points.add(branch.point);
            }
            return points;
        }
    }

    private final Space<T> space;
    private final double resolution;
    private final RandomGenerator random;

    /** @param resolution metres between the points of a path that are checked */
    RandomTrees(Space<T> space, double resolution, RandomGenerator random) {
        this.space = space;
        this.resolution = resolution;
        this.random = random;
    }

    /** The corners of a path, with both its ends, past obstacles of about some size in metres. */
    Optional<List<T>> between(T from, T to, double size) {
        if (sees(from, to)) {
            return Optional.of(List.of(from, to));
        }
        List<List<Branch<T>>> trees = List.of(
                new ArrayList<>(List.of(new Branch<>(from, null))), new ArrayList<>(List.of(new Branch<>(to, null))));
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Branch<T> grown = grow(trees.get(attempt % 2), space.draw(size * (0.5 + 2.5 * attempt / ATTEMPTS)));
            Branch<T> other = grow(trees.get(1 - attempt % 2), grown.point);
            if (space.distance(other.point, grown.point) < resolution / 100) {
                List<T> path = new ArrayList<>(grown.toRoot().reversed());
                other.toRoot().stream().skip(1).forEach(path::add);
                return Optional.of(shortened(attempt % 2 == 0 ? path : path.reversed()));
            }
        }
        return Optional.empty();
    }

    private Branch<T> grow(List<Branch<T>> tree, T towards) {
        Branch<T> near =
                Collections.min(tree, Comparator.comparingDouble(branch -> space.distance(branch.point, towards)));
        double share = clearShare(near.point, towards);
        if (share == 0) {
            return near;
        }
        // A branch that ends against an obstacle could hardly grow on.
        tree.add(new Branch<>(share == 1 ? towards : space.between(near.point, towards, 0.8 * share), near));
        return tree.getLast();
    }

    private boolean sees(T from, T to) {
        return clearShare(from, to) == 1;
    }

    private double clearShare(T from, T to) {
        int checks = (int) Math.max(1, Math.ceil(space.distance(from, to) / resolution));
        for (int check = 1; check <= checks; check++) {
            if (!space.isClear(space.between(from, to, (double) check / checks))) {
                return (check - 1.0) / checks;
            }
        }
        return 1;
    }

    private List<T> shortened(List<T> found) {
        List<T> path = withoutNeedlessCorners(found);
        for (int attempt = 0; attempt < SHORTCUTS && path.size() > 2; attempt++) {
            int corner = random.nextInt(1, path.size() - 1);
            T before = space.between(path.get(corner), path.get(corner - 1), random.nextDouble());
            T after = space.between(path.get(corner), path.get(corner + 1), random.nextDouble());
            List<T> cut = new ArrayList<>(path);
            cut.set(corner, after);
            cut.add(corner, before);
            if (sees(before, after)) {
                cut = withoutNeedlessCorners(cut);
                path = steps(cut) <= steps(path) ? cut : path;
            }
        }
        return path;
    }

    private double steps(List<T> path) {
        return IntStream.range(1, path.size())
                .mapToDouble(leg -> 0.5 + space.steps(path.get(leg - 1), path.get(leg)))
                .sum();
    }

    private List<T> withoutNeedlessCorners(List<T> path) {
        List<T> kept = new ArrayList<>(List.of(path.getFirst()));
        for (int corner = 1; corner < path.size(); corner++) {
            if (corner == path.size() - 1 || !sees(kept.getLast(), path.get(corner + 1))) {
                kept.add(path.get(corner));
            }
        }
        return kept;
    }
}
