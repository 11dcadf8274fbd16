package org.hydrosoft.host.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.Scene;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.engine.PointForces;
import org.hydrosoft.host.model.ForceRows;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.SceneSignature;

/** Puts a state's objects in a scene's order, by their names, with the forces on them. */
final class ObjectOrder {
    /** What tells a pair from the others, whatever the order of the objects. */
    private record Contact(int carrier, int solid, int points) {
        Contact(Pair pair, IntUnaryOperator frame) {
            this(
                    frame.applyAsInt(pair.carrier()),
                    frame.applyAsInt(pair.solid()),
                    SceneSignature.cachedChecksum(pair.points()));
        }
    }

    private ObjectOrder() {}

    /** The state itself if it is in that order, or does not name as many objects and bodies as the scene has. */
    static Snapshot matched(Snapshot state, Model model) {
        SceneSignature wanted = model.signature();
        SceneSignature saved = state.signature();
        if (saved == null
                || saved.objectNames().size() != wanted.objectNames().size()
                || saved.names().size() != wanted.names().size()) {
            return state;
        }
        List<Integer> places = placesIn(saved.objectNames(), wanted.objectNames());
        return IntStream.range(0, places.size()).allMatch(object -> places.get(object) == object)
                ? state
                : reordered(state, saved, model, places);
    }

    /** Where each wanted name is among the saved ones. Objects that were renamed take the places left, in order. */
    private static List<Integer> placesIn(List<String> saved, List<String> wanted) {
        Iterator<Integer> left = IntStream.range(0, saved.size())
                .filter(place -> !wanted.contains(saved.get(place)))
                .iterator();
        List<Integer> places = new ArrayList<>();
        wanted.forEach(name -> places.add(saved.contains(name) ? saved.indexOf(name) : left.next()));
        return places;
    }

    private static Snapshot reordered(Snapshot state, SceneSignature saved, Model model, List<Integer> places) {
        Map<Contact, Integer> starts = starts(state, saved, model.scene(), places);

        ForceRows rows = model.rows();
        PointForces.Builder forces = new PointForces.Builder(rows.points());
        List<Integer> checksums = new ArrayList<>();
        int at = 0;
        for (List<Pair> row : model.pairs().rows()) {
            boolean whole = true;
            for (Pair pair : row) {
                Integer start = starts.get(new Contact(pair, frame -> frame));
                int length = pair.points().size();
                if (start != null) {
                    forces.addAll(at, length, state.loaded(), start);
                }
                whole &= start != null;
                at += length;
            }
            // Another checksum marks a row as sampled at other points, so that it starts afresh.
            checksums.add(SceneSignature.ofRow(row) + (whole ? 0 : 1));
        }
        return new Snapshot(
                state.poses().withObjectsFrom(places),
                forces.build(),
                rows,
                state.substeps(),
                saved.withObjectsFrom(places, checksums));
    }

    /** Where each pair's points start in the state, with its frames numbered as the scene does. */
    private static Map<Contact, Integer> starts(
            Snapshot state, SceneSignature saved, Scene scene, List<Integer> places) {
        Scene asSaved = scene.withObjects(IntStream.range(0, places.size())
                .mapToObj(place -> scene.objects().get(places.indexOf(place)))
                .toList());
        List<List<Pair>> rows = Model.of(asSaved).pairs().rows();
        Map<Contact, Integer> starts = new HashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            if (saved.rows().get(row) == SceneSignature.ofRow(rows.get(row))) {
                int point = 0;
                for (Pair pair : rows.get(row)) {
                    starts.put(
                            new Contact(pair, frame -> frame < places.size() ? places.indexOf(frame) : frame),
                            state.rows().start(row) + point);
                    point += pair.points().size();
                }
            }
        }
        return starts;
    }
}
