package org.hydrosoft.mpc.contact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Straight moves from posture to posture, each as fast as the limits allow. */
final class Course {
    private static final double ARRIVED = 1e-6;

    private final Kinematics kinematics;
    private final Deque<Posture> left;

    Course(Kinematics kinematics, Collection<Posture> postures) {
        this.kinematics = kinematics;
        left = new ArrayDeque<>(postures);
    }

    /** Up to so many of the actions that are left, or none at the end. The first is taken to be applied. */
    List<float[]> advance(Posture from, float[] previous, int most) {
        List<float[]> actions = ahead(from, previous, most);
        if (!actions.isEmpty()) {
            next(from, previous);
        }
        return actions;
    }

    List<float[]> ahead(Posture from, float[] previous, int most) {
        Course copy = new Course(kinematics, left);
        List<float[]> actions = new ArrayList<>();
        for (Posture posture = from;
                !copy.left.isEmpty() && actions.size() < most;
                posture = kinematics.moved(posture, actions.getLast())) {
            actions.add(copy.next(posture, actions.isEmpty() ? previous : actions.getLast()));
        }
        return actions;
    }

    private float[] next(Posture from, float[] previous) {
        double[] move = kinematics.difference(from, left.getFirst());
        while (left.size() > 1 && Arrays.stream(move).allMatch(part -> Math.abs(part) < ARRIVED)) {
            left.removeFirst();
            move = kinematics.difference(from, left.getFirst());
        }
        float[] action = kinematics.pacer.towards(move, previous, from.joints());
        double[] wanted = move;
        // What is asked decides, not what is then measured, so that a noisy pose cannot hold the course up.
        if (IntStream.range(0, action.length)
                .allMatch(slot -> !kinematics.pacer.isFree(slot) || Math.abs(wanted[slot] - action[slot]) < ARRIVED)) {
            left.removeFirst();
        }
        return action;
    }
}
