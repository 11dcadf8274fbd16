package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.kernels.memory.Allowance;

/**
 * A mesh after repair: welded, free of repeats, and wound outward.
 *
 * @param triangles the surface
 * @param mass what it encloses, with any holes capped
 * @param closed whether every edge has a second triangle
 * @param warnings what was wrong with it
 */
public record RepairedMesh(Triangles triangles, MassProperties mass, boolean closed, List<String> warnings) {
    /** It fits the live heap for a binary STL of 200,000 triangles, whose vertices all need welding. */
    private static final long REPAIR_BYTES_A_TRIANGLE = 300;

    /** Repairs triangles whose indices are in range. The name starts each message. */
    public static RepairedMesh repair(Triangles raw, String name) {
        Allowance.current().need(REPAIR_BYTES_A_TRIANGLE * raw.count(), "repairing " + name);
        Triangles mesh = Duplicates.remove(Welder.weld(raw, MeshLimits.checkedBounds(raw, name)));
        if (!(mesh.area() > 0)) {
            throw new InvalidInputException(name + ": every face of the mesh has zero area");
        }
        List<String> warnings = new ArrayList<>();
        if (mesh.count() < raw.count()) {
            warnings.add("%s: dropped %d collapsed or repeated triangles".formatted(name, raw.count() - mesh.count()));
        }
        Edges edges = new Edges(mesh);
        BitSet inward = facingInward(mesh, edges);
        if (!inward.isEmpty()) {
            warnings.add("%s: turned %d of %d triangles to face outward"
                    .formatted(name, inward.cardinality(), mesh.count()));
            mesh = mesh.flip(inward::get);
            edges = new Edges(mesh);
        }
        MassProperties mass = MassProperties.of(mesh, new Rims(mesh, edges).fans());
        int openEdges = edges.openCount();
        if (openEdges > 0) {
            warnings.add("%s: the mesh is open (%d edges have one face); its inside is what flat caps would enclose"
                    .formatted(name, openEdges));
        }
        if (mass.volume() == 0) {
            warnings.add(name + ": the mesh encloses no volume; its mass is spread over its surface");
        }
        return new RepairedMesh(mesh, mass, openEdges == 0, List.copyOf(warnings));
    }

    private static BitSet facingInward(Triangles mesh, Edges edges) {
        BitSet inward = Orientation.dissenters(mesh, edges);
        Triangles consistent = mesh.flip(inward::get);
        inward.xor(new Shells(consistent, inward.isEmpty() ? edges : new Edges(consistent)).inverted());
        return inward.get(0, mesh.count());
    }
}
