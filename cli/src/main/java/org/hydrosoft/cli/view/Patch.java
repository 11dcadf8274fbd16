package org.hydrosoft.cli.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.NumpyArray;

/**
 * One body's contact through a recording, as the page takes it. Where there are too many points to draw, neighbours
 * are merged, which keeps their total force and area.
 *
 * @param starts the first row of each frame, and then the number of rows
 * @param rows position, normal force and shear in the frame of an object, area, 1 if slipping, and that object
 * @param normal each frame's sum of normal forces
 * @param shear each frame's sum of the sizes of shear forces
 * @param mergedWithin the size of the cells in which points were merged, or 0
 */
record Patch(NumpyArray starts, NumpyArray rows, NumpyArray normal, NumpyArray shear, double mergedWithin) {
    private static final int MOST_ROWS = 60_000;
    private static final int MOST_IN_A_FRAME = 1500;
    private static final int ROW = 12;
    private static final double GROWTH = 1.25;

    /** Forces keep 11 bits, which is more than a picture shows and halves the page. */
    private static final int DROPPED_BITS = 13;

    /** A point's share of a force. Shares add up, since the position is weighted by the area. */
    private record Load(Vector3 moment, Vector3 normal, Vector3 shear, double area, double slipping, int object) {
        Vector3 position() {
            return moment.times(1 / area);
        }

        Load plus(Load other) {
            return new Load(
                    moment.plus(other.moment),
                    normal.plus(other.normal),
                    shear.plus(other.shear),
                    area + other.area,
                    slipping + other.slipping,
                    object);
        }

        double[] row() {
            Vector3 at = position();
            return new double[] {
                at.x(),
                at.y(),
                at.z(),
                rounded(normal.x()),
                rounded(normal.y()),
                rounded(normal.z()),
                rounded(shear.x()),
                rounded(shear.y()),
                rounded(shear.z()),
                area,
                slipping > area / 2 ? 1 : 0,
                object
            };
        }
    }

    /** A recording's contact arrays. */
    private static final class Source {
        final int[] index;
        final double[] points;
        final int[] objects;
        final float[] normal;
        final float[] shear;
        final byte[] slip;

        Source(Recording recording) {
            index = recording.get(Recording.CONTACT_INDEX).ints();
            points = recording.get(Recording.POINTS).doubles();
            objects = recording.pointObjects();
            normal = recording.get(Recording.CONTACT_NORMAL).floats();
            shear = recording.get(Recording.CONTACT_SHEAR).floats();
            slip = recording.get(Recording.CONTACT_SLIP).bytes();
        }

        Load load(int contact) {
            int point = Recording.POINT * index[3 * contact + 2];
            double area = points[point + Recording.POINT - 1];
            Vector3 moment = Vector3.of(points, point).times(area);
            return new Load(
                    moment,
                    vector(normal, contact),
                    vector(shear, contact),
                    area,
                    slip[contact] == 0 ? 0 : area,
                    objects[index[3 * contact + 2]]);
        }

        /** Each frame's contacts with a body. */
        List<int[]> byFrame(int body, int frames) {
            Map<Integer, IntStream.Builder> found = new HashMap<>();
            for (int contact = 0; contact < slip.length; contact++) {
                if (index[3 * contact + 1] == body) {
                    found.computeIfAbsent(index[3 * contact], _ -> IntStream.builder())
                            .add(contact);
                }
            }
            return IntStream.range(0, frames)
                    .mapToObj(frame -> found.getOrDefault(frame, IntStream.builder())
                            .build()
                            .toArray())
                    .toList();
        }
    }

    /** Each body's patch, and then each object's on the others. The bodies that touch share the page's room equally. */
    static List<Patch> allOf(Recording recording) {
        Source source = new Source(recording);
        long touching = IntStream.range(0, source.slip.length)
                .map(i -> source.index[3 * i + 1])
                .distinct()
                .count();
        int room = (int) (MOST_ROWS / Math.max(touching, 1));
        return IntStream.range(0, recording.touchers())
                .mapToObj(body -> of(source, source.byFrame(body, recording.frames()), room))
                .toList();
    }

    private static Patch of(Source source, List<int[]> frames, int room) {
        int total = frames.stream().mapToInt(frame -> frame.length).sum();
        int widest = frames.stream().mapToInt(frame -> frame.length).max().orElse(0);
        int allowed = Math.min(MOST_IN_A_FRAME, total <= room ? widest : Math.max(1, room / frames.size()));
        double cell = widest <= allowed ? 0 : cellSize(source, frames, widest, allowed);
        int[] starts = new int[frames.size() + 1];
        List<Load> loads = new ArrayList<>();
        for (int frame = 0; frame < frames.size(); frame++) {
            loads.addAll(merged(source, frames.get(frame), cell));
            starts[frame + 1] = loads.size();
        }
        double[] rows = loads.stream()
                .flatMapToDouble(load -> Arrays.stream(load.row()))
                .toArray();
        return new Patch(
                NumpyArray.of(starts, starts.length),
                NumpyArray.of(rows, loads.size(), ROW),
                sums(frames, source.normal),
                sums(frames, source.shear),
                cell);
    }

    /** The finest cells in which the widest contact has few enough points. Cells are centred, so one can hold all. */
    private static double cellSize(Source source, List<int[]> frames, int widest, int allowed) {
        int[] contacts = frames.stream()
                .filter(frame -> frame.length == widest)
                .findFirst()
                .orElseThrow();
        double area = Arrays.stream(contacts)
                .mapToDouble(contact -> source.load(contact).area())
                .sum();
        double cell = Math.max(Math.sqrt(area / allowed), 1e-9);
        while (merged(source, contacts, cell).size()
                > Math.max(allowed, merged(source, contacts, Double.MAX_VALUE).size())) {
            cell *= GROWTH;
        }
        return cell;
    }

    private static List<Load> merged(Source source, int[] contacts, double cell) {
        List<Load> loads = Arrays.stream(contacts).mapToObj(source::load).toList();
        if (cell == 0) {
            return loads;
        }
        Map<List<Object>, Load> cells = new LinkedHashMap<>();
        loads.forEach(load ->
                cells.merge(List.of(load.object(), Cell.around(load.position(), cell)), load, Load::plus));
        return List.copyOf(cells.values());
    }

    private static NumpyArray sums(List<int[]> frames, float[] forces) {
        double[] sums = frames.stream()
                .mapToDouble(frame -> Arrays.stream(frame)
                        .mapToDouble(contact -> vector(forces, contact).length())
                        .sum())
                .toArray();
        return NumpyArray.of(sums, sums.length);
    }

    private static Vector3 vector(float[] values, int row) {
        return new Vector3(values[3 * row], values[3 * row + 1], values[3 * row + 2]);
    }

    private static double rounded(double value) {
        int bits = Float.floatToIntBits((float) value) + (1 << (DROPPED_BITS - 1));
        return Float.intBitsToFloat(bits >> DROPPED_BITS << DROPPED_BITS);
    }
}
