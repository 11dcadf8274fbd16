package org.hydrosoft.host.geometry;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;

/** The separate surfaces of a consistently wound mesh. Each bounds a solid, or a cavity if it lies inside one. */
final class Shells {
    /** Only this many of the largest shells are searched for cavities, which bounds the time on dust. */
    private static final int MOST_CONTAINERS = 64;

    private static final int PROBES = 16;

    /** The mesh's triangles, then the fans that close it. */
    private final Triangles closed;

    private final Groups shells;
    private final double[] volumes;
    private final Bounds[] bounds;

    Shells(Triangles mesh, Edges edges) {
        Rims rims = new Rims(mesh, edges);
        DisjointSets faces = edges.sheets();
        rims.join(faces);
        Groups ofFace = faces.groups();
        int[] owners = rims.fanOwners();
        closed = mesh.plus(rims.fans());
        int[] labels = IntStream.concat(IntStream.range(0, mesh.count()), IntStream.of(owners))
                .map(ofFace::of)
                .toArray();
        shells = new Groups(labels, ofFace.count());
        volumes = new double[shells.count()];
        bounds = new Bounds[shells.count()];
        for (int shell = 0; shell < shells.count(); shell++) {
            Triangles part = part(shell);
            bounds[shell] = part.bounds();
            Vector3 apex = bounds[shell].centre();
            for (int face = 0; face < part.count(); face++) {
                volumes[shell] += part.get(face).volumeFrom(apex);
            }
        }
    }

    /** The triangles to turn over, so that all face away from the material. */
    BitSet inverted() {
        BitSet cavities = cavities();
        BitSet flipped = new BitSet();
        for (int shell = 0; shell < shells.count(); shell++) {
            boolean hasVolume = MassProperties.isSolid(Math.abs(volumes[shell]), bounds[shell]);
            if (hasVolume && (volumes[shell] < 0) != cavities.get(shell)) {
                IntStream.of(shells.members(shell)).forEach(flipped::set);
            }
        }
        return flipped;
    }

    /** The shells that lie inside an odd number of others. */
    private BitSet cavities() {
        BitSet cavities = new BitSet();
        IntStream.range(0, shells.count())
                .boxed()
                .sorted(Comparator.comparingDouble(shell -> -Math.abs(volumes[shell])))
                .limit(MOST_CONTAINERS)
                .forEach(container -> IntStream.of(contents(container)).forEach(cavities::flip));
        return cavities;
    }

    private int[] contents(int container) {
        int[] candidates = IntStream.range(0, shells.count())
                .filter(shell -> bounds[container].encloses(bounds[shell]))
                .toArray();
        if (candidates.length == 0) {
            return candidates;
        }
        TriangleTree tree = new TriangleTree(part(container));
        return IntStream.of(candidates).filter(shell -> liesIn(shell, tree)).toArray();
    }

    private boolean liesIn(int shell, TriangleTree container) {
        int[] corners = part(shell).corners();
        int probes = Math.min(PROBES, corners.length);
        return IntStream.range(0, probes)
                .mapToObj(probe -> closed.vertex(corners[probe * (corners.length / probes)]))
                .allMatch(point -> Math.abs(container.windingNumber(point)) > 0.5);
    }

    private Triangles part(int shell) {
        return closed.select(shells.members(shell));
    }
}
