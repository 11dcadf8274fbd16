package org.hydrosoft.host.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Mesh;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.physics.shape.Feature;
import org.hydrosoft.kernels.physics.shape.Skin;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.search.CompiledSearch;
import org.hydrosoft.kernels.search.SkinTable;
import org.hydrosoft.trace.Real;

/** The signed distance to a mesh's own triangles, and to the true shapes of its round parts. Immutable. */
public final class TrueDistance {
    /** A table of more would take, by estimate, over a minute to make and most of a gigabyte of heap. */
    public static final int MOST_TRIANGLES = 300_000;

    /** Measured on the mustard bottle. */
    private static final long TABLE_BYTES_A_TRIANGLE = 650;

    /** An estimate of the most that is in use while the table is made. */
    private static final long HEAP_A_TRIANGLE = 2500;

    static final int FEWEST_IN_SCAN = 2000;
    private static final double MOSTLY = 0.9;

    private static final Derived.Key<TrueDistance> OF_MESH = Derived.key();

    private final Skin solid;
    private final float[] table;
    private final Survey survey;
    private final boolean isScan;

    private TrueDistance(Mesh mesh) {
        if (mesh.volume() == 0) {
            throw new InvalidInputException(mesh.name() + ": the mesh encloses no volume, so it cannot be a body");
        }
        String what = "the distance table of " + mesh.name();
        Allowance.current().hold(this, TABLE_BYTES_A_TRIANGLE * mesh.triangleCount(), what);
        Allowance.current().need(HEAP_A_TRIANGLE * mesh.triangleCount(), what);
        InputFiles.requireMemory((double) HEAP_A_TRIANGLE * mesh.triangleCount(), mesh.name() + ": its distance table");
        Triangles whole = closed(mesh);
        double slack = Cutter.forSize(whole.bounds().longestSide()).slack();
        List<RoundPart> rounds = mesh.parts().stream()
                .flatMap(part -> RoundPart.of(part).stream())
                .toList();
        Triangles faceted = mesh.parts().stream()
                .filter(part -> RoundPart.of(part).isEmpty())
                .map(part -> part.equals(mesh) ? whole : closed(part))
                .reduce(new TriangleBuffer().build(), Triangles::plus);
        TriangleTree inside = new TriangleTree(faceted);
        Triangles skin = searchable(faceted.count() == 0 ? faceted : new Exposure(faceted, inside).exposed());
        BoxTree tree = new BoxTree(skin);
        Features features = new Features(skin, tree, rounds, slack);
        SearchGrid grid = new SearchGrid(skin, tree, features, inside::holds, slack);
        table = joined(features, grid, tree.table(slack / 10));
        solid = new Skin(Feature.ROUND_SOLIDS.stream()
                .filter(kind -> rounds.stream().anyMatch(part -> part.solid().equals(kind)))
                .toList());
        Allowance.current().hold(this, (long) Float.BYTES * table.length, what);
        isScan = skin.count() >= FEWEST_IN_SCAN && features.facetedShare() > MOSTLY;
        survey = Survey.of(
                whole,
                mesh.centreOfMass(),
                this::at,
                point -> inside.holds(point) || rounds.stream().anyMatch(part -> part.holds(point)));
    }

    /** That of a mesh, built once and kept for as long as the mesh is. */
    public static TrueDistance of(Mesh mesh) {
        return Owners.derivedFrom(mesh)
                .get(OF_MESH, () -> Activity.preparing("measuring " + mesh.name(), () -> new TrueDistance(mesh)));
    }

    public Solid solid() {
        return solid;
    }

    /** Whether it is curved all over and finely meshed, so that what look like edges are only where its facets meet. */
    public boolean isScan() {
        return isScan;
    }

    public boolean hasRoundParts() {
        return !solid.rounds().isEmpty();
    }

    /** Shared, so not to be written. */
    public float[] table() {
        return table;
    }

    public Survey survey() {
        return survey;
    }

    /** As the kernels have it. */
    public double at(Vector3 point) {
        float number = CompiledSearch.DISTANCE.nearest(
                table, 0, (float) point.x(), (float) point.y(), (float) point.z(), Float.MAX_VALUE);
        int first = Feature.RECORD * (int) Math.abs(number);
        List<Real> record = IntStream.range(first, first + 2 * Feature.RECORD)
                .<Real>mapToObj(entry -> new Plain(table[entry]))
                .toList();
        return Plain.of(new Feature(record)
                .distance(Solid.vector(Plain.all(point.toArray()), 0), new Plain(Math.signum(number)), solid.rounds()));
    }

    /** With caps on its holes. */
    private static Triangles closed(Mesh mesh) {
        Triangles own = new Triangles(mesh.vertices(), mesh.triangles());
        return mesh.isClosed() ? own : capped(own);
    }

    static Triangles capped(Triangles mesh) {
        return mesh.plus(new Rims(mesh, new Edges(mesh)).caps());
    }

    /** Each with its longest side first, and without those that are only a line. */
    private static Triangles searchable(Triangles mesh) {
        TriangleBuffer kept = new TriangleBuffer();
        for (int face = 0; face < mesh.count(); face++) {
            Triangle triangle = mesh.get(face).longestEdgeFirst();
            if (triangle.area() > 1e-7 * Triangle.squaredDistance(triangle.a(), triangle.b())) {
                kept.add(triangle);
            }
        }
        return kept.build();
    }

    private static float[] joined(Features features, SearchGrid grid, FloatList nodes) {
        FloatList header = features.records;
        header.set(SkinTable.GRID_ORIGIN, grid.origin);
        header.set(SkinTable.CELLS_PER_METRE, 1 / grid.spacing);
        header.set(SkinTable.CELL_COUNTS, SearchGrid.vector(grid.counts));
        header.set(SkinTable.ROUNDS_END, features.roundsEnd);
        List<FloatList> parts = List.of(header, features.normals, grid.cells, grid.lists, nodes, features.triangles);
        int[] starts = new int[parts.size() + 1];
        for (int part = 0; part < parts.size(); part++) {
            starts[part + 1] = starts[part] + Math.ceilDiv(parts.get(part).size(), Feature.RECORD);
        }
        List<Integer> entries =
                List.of(SkinTable.NORMALS, SkinTable.CELLS, SkinTable.LISTS, SkinTable.NODES, SkinTable.TRIANGLES);
        for (int part = 1; part < parts.size(); part++) {
            header.set(entries.get(part - 1), starts[part]);
        }
        float[] table = new float[starts[parts.size()] * Feature.RECORD];
        for (int part = 0; part < parts.size(); part++) {
            parts.get(part).copyTo(table, starts[part] * Feature.RECORD);
        }
        return table;
    }
}
