package org.hydrosoft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.TriangleBuffer;
import org.hydrosoft.host.geometry.Triangles;

/** Synthetic shapes with holes, ribs and thin walls, in each of the ways that a user can give them. */
final class Fixtures {
    /** A box, by its least corner and its greatest. */
    record Block(Vector3 low, Vector3 high) {
        Block(double x0, double x1, double y0, double y1, double z0, double z1) {
            this(new Vector3(x0, y0, z0), new Vector3(x1, y1, z1));
        }

        Shape shape() {
            return new Shape.Box(high.minus(low));
        }

        Pose pose() {
            return Pose.IDENTITY.withPosition(low.plus(high).times(0.5));
        }
    }

    enum Form {
        /** A body for each block. */
        PRIMITIVES,
        PARTS,
        /** One file's worth of triangles, in which the blocks still have the faces that they bury. */
        MESH;

        Shape shape(List<Block> blocks) {
            if (this == MESH) {
                Triangles all = blocks.stream()
                        .map(block ->
                                PrimitiveMeshes.box(block.high.minus(block.low)).moved(block.pose()::apply))
                        .reduce(Triangles::plus)
                        .orElseThrow();
                return new Shape.OfMesh(Mesh.of(all.vertices(), all.corners()));
            }
            return new Shape.OfMesh(Mesh.union(
                    blocks.stream().map(Block::shape).toList(),
                    blocks.stream().map(Block::pose).toList()));
        }

        /** A box about the origin. */
        Shape box(Vector3 size) {
            return this == PRIMITIVES
                    ? new Shape.Box(size)
                    : shape(List.of(new Block(size.times(-0.5), size.times(0.5))));
        }

        List<Body> bodies(List<Block> blocks, Material material, double friction) {
            return this == PRIMITIVES
                    ? IntStream.range(0, blocks.size())
                            .mapToObj(i -> Body.of("block" + i, blocks.get(i).shape(), material, friction)
                                    .withPose(blocks.get(i).pose()))
                            .toList()
                    : List.of(Body.of("fixture", shape(blocks), material, friction));
        }
    }

    static final Material FIRM = new Material(1e8, 5e7);
    static final Material HARD = new Material(1e9, 5e8);

    private Fixtures() {}

    /** A square plate on z = 0, with a square hole through its middle. */
    static List<Block> plateWithHole(double side, double hole, double thickness) {
        double out = side / 2;
        double in = hole / 2;
        return List.of(
                new Block(in, out, -out, out, 0, thickness),
                new Block(-out, -in, -out, out, 0, thickness),
                new Block(-out, out, in, out, 0, thickness),
                new Block(-out, out, -out, -in, 0, thickness));
    }

    /** The same as a bin, whose floor is under z = 0 and as thick as its walls. */
    static List<Block> bin(double side, double wall, double height) {
        List<Block> blocks = new ArrayList<>(plateWithHole(side, side - 2 * wall, height));
        blocks.add(new Block(-side / 2, side / 2, -side / 2, side / 2, -wall, 0));
        return blocks;
    }

    /** The solid that a closed outline sweeps about z. It is given anticlockwise, as radii and heights in turn. */
    static Shape turned(double... outline) {
        int segments = 128;
        int rings = outline.length / 2;
        TriangleBuffer mesh = new TriangleBuffer();
        for (int i = 0; i < rings * segments; i++) {
            double radius = outline[2 * (i / segments)];
            double angle = 2 * Math.PI * i / segments;
            mesh.addVertex(
                    new Vector3(radius * Math.cos(angle), radius * Math.sin(angle), outline[2 * (i / segments) + 1]));
            int next = i - i % segments + (i + 1) % segments;
            mesh.addTriangle(i, next, (next + segments) % (rings * segments));
            mesh.addTriangle(i, (next + segments) % (rings * segments), (i + segments) % (rings * segments));
        }
        return new Shape.OfMesh(Mesh.of(mesh.build().vertices(), mesh.build().corners()));
    }

    static Shape washer(double diameter, double bore, double thickness) {
        return turned(bore / 2, 0, diameter / 2, 0, diameter / 2, thickness, bore / 2, thickness);
    }

    static RigidObject object(Shape shape, double mass, Pose pose) {
        return RigidObject.of(Surface.of(shape), mass).withPose(pose);
    }

    static Body table(Material material, double friction) {
        return Body.of("table", new Shape.Plane(), material, friction);
    }

    /** A plank that leans on a smooth wall, x = 0, and stands on the floor, z = 0. */
    static Scene ladder(Shape plank, Vector3 size, double angle, double mass, Material material) {
        Pose pose = new Pose(
                new Vector3(
                        (size.x() * Math.cos(angle) + size.z() * Math.sin(angle)) / 2,
                        0,
                        (size.x() * Math.sin(angle) + size.z() * Math.cos(angle)) / 2),
                Quaternion.ofRotationVector(new Vector3(0, angle, 0)));
        Body wall = Body.of("wall", new Shape.Plane(), material, 0)
                .withPose(Pose.IDENTITY.withOrientation(Quaternion.ofRotationVector(new Vector3(0, Math.PI / 2, 0))));
        return Scene.of(List.of(object(plank, mass, pose)), List.of(table(material, 0.5), wall));
    }

    /** Of all bodies on the first object, at the end. */
    static Vector3 support(Outcome outcome) {
        return IntStream.range(0, outcome.scene().bodies().size())
                .mapToObj(outcome::lastForce)
                .reduce(Vector3.ZERO, Vector3::plus);
    }

    /** Radians that the first object has turned. */
    static double turn(Outcome outcome) {
        return outcome.pose(0, 0)
                .inverse()
                .times(outcome.pose(outcome.rollouts().horizon(), 0))
                .orientation()
                .rotationVector()
                .length();
    }

    static List<Body> join(List<Body> some, Body... more) {
        List<Body> all = new ArrayList<>(some);
        Collections.addAll(all, more);
        return all;
    }
}
