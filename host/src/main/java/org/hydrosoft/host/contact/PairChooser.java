package org.hydrosoft.host.contact;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.Integrator;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Brickwork;
import org.hydrosoft.host.geometry.Grading;
import org.hydrosoft.kernels.physics.Facing;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the side, the density and the normal of each contact.
 *
 * <p>Boxes have {@linkplain Clipping cells} where they can. Otherwise, points measure an overlap well against a solid that is flat across the patch. So the narrower side carries them.
 * Where the other side has an edge or a corner, the roles are the other way round: within a band of its edges, that side
 * has points of its own, and the first side's fade out.
 */
record PairChooser(Scene scene, ContactModel contact, Sampling sampling, Consumer<String> warnings) {
    /** Of a body's depth: an object that is less deep could be pressed through its middle. */
    private static final double DEEPEST_PRESS = 0.25;

    /** The most points that an object gets in order to spare a body its own. */
    private static final int MOST_IN_PLACE_OF_BODY = 30_000;

    /** Of a solid's depth: the band ends well short of its middle. */
    private static final double WIDEST_BAND = 0.6;

    List<Pair> withBody(int object, int index) {
        Body body = scene.bodies().get(index);
        int frame = scene.objects().size() + index;
        Surface surface = scene.objects().get(object).surface();
        Facing facing = contact.automatic() && !body.hasNormal() ? Facing.PROJECTED : given(body);
        if (!contact.samples(surface)) {
            return List.of(new Pair(object, frame, surface, facing));
        }
        Detail detail =
                body.canMove() || scene.dynamics().integrator() == Integrator.FIXED ? Detail.FINE : Detail.COARSE;
        Side rigid = sideOf(object);
        Side soft = Build.of(body.shape(), sampling)
                .map(build -> new Side(frame, build))
                .orElse(null);
        return clipped(rigid, body, frame, detail)
                .map(cells -> withRest(
                        cells,
                        rest -> rest.frame() == object
                                ? pointsWithBody(rest, soft, frame, facing, detail)
                                : pointsWithBody(rigid, rest, frame, facing, detail)))
                .orElseGet(() -> pointsWithBody(rigid, soft, frame, facing, detail));
    }

    /** Adds the pairs of the carrier's parts that are not bricks, as if they were all of it, less what the bricks bury. */
    private List<Pair> withRest(Clipping cells, Function<Side, List<Pair>> pairsOf) {
        int frame = cells.carrier().frame();
        Brickwork bricks = Brickwork.of(cells.carrier().build().shape());
        Stream<Pair> others = bricks.rest().stream()
                .flatMap(rest -> pairsOf
                        .apply(new Side(frame, Build.of(rest, sampling).orElseThrow()))
                        .stream()
                        .flatMap(pair -> pair.solid() == frame
                                ? Stream.of(pair.against(rest))
                                : PointSets.uncovered(pair.points(), bricks).map(pair::withPoints).stream()));
        return Stream.concat(cells.pairs().stream(), others).toList();
    }

    /** The body has no side if it is a plane or a custom shape. */
    private List<Pair> pointsWithBody(Side rigid, @Nullable Side soft, int frame, Facing facing, Detail detail) {
        int object = rigid.frame();
        Body body = scene.bodies().get(frame - scene.objects().size());
        if (soft == null) {
            // A round rim that is pressed into a plane has a patch far shorter than itself.
            boolean isResolved = sampling == Sampling.CURRENT
                    && detail == Detail.FINE
                    && rigid.build().shape() instanceof Shape.Cylinder;
            double spacing = rigid.build().length()
                    / (body.shape() instanceof Shape.Plane && !isResolved
                            ? detail.acrossOwn
                            : Detail.FINE.acrossCurved);
            return List.of(new Pair(
                    object,
                    frame,
                    PointSets.whole(rigid.build(), detail.grading(rigid.build().width(), spacing)),
                    facing));
        }
        boolean isThin = rigid.build().depth() < DEEPEST_PRESS * soft.build().depth();
        if (body.hasNormal() || (isThin && soft.narrowness() < rigid.narrowness())) {
            double spacing = Math.min(
                    soft.build().width() / detail.acrossCurved, rigid.build().length() / detail.acrossOwn);
            double needed = rigid.build().area() / (spacing * spacing);
            if (needed <= MOST_IN_PLACE_OF_BODY) {
                return List.of(new Pair(
                        object,
                        frame,
                        PointSets.whole(
                                rigid.build(),
                                detail.grading(rigid.build().width(), spacing).withMore((int) (2 * needed))),
                        facing));
            }
            if (body.hasNormal()) {
                warnings.accept(
                        "body '" + body.name() + "' is too small for the points of " + Pair.nameOf(object, scene)
                                + ", so it has points of its own, and its 'normal' is not used. Leave that key out");
            }
        }
        return narrowerFirst(soft, rigid, detail);
    }

    /** The choice is the same whichever comes first. */
    List<Pair> between(int one, int other) {
        if (contact.samples(surfaceOf(one)) && contact.samples(surfaceOf(other))) {
            Side first = sideOf(one);
            Side second = sideOf(other);
            Optional<Clipping> clipped = clipped(first, second);
            if (clipped.isPresent()) {
                return withRest(
                        clipped.get(),
                        rest -> narrowerFirst(rest.frame() == one ? second : first, rest, Detail.COARSE));
            }
            if (first.narrowness() != second.narrowness()) {
                return narrowerFirst(first, second, Detail.COARSE);
            }
        }
        double share =
                surfaceOf(one).shape().isPresent() && surfaceOf(other).shape().isPresent() ? 0.5 : 1;
        Stream<Pair> lip = contact.samples(surfaceOf(one)) && contact.samples(surfaceOf(other))
                ? lip(sideOf(one), sideOf(other))
                : Stream.empty();
        return Stream.of(shared(one, other, share), shared(other, one, share), lip)
                .flatMap(pairs -> pairs)
                .toList();
    }

    private Stream<Pair> shared(int carrier, int solid, double share) {
        if (surfaceOf(solid).shape().isEmpty()) {
            return Stream.empty();
        }
        Surface points = contact.samples(surfaceOf(carrier))
                ? whole(sideOf(carrier), sideOf(solid), Detail.COARSE)
                : surfaceOf(carrier);
        return Stream.of(new Pair(carrier, solid, share == 1 ? points : PointSets.halved(points), Facing.PROJECTED));
    }

    /** Of two that are as narrow, the second has the points. */
    private List<Pair> narrowerFirst(Side one, Side other, Detail detail) {
        return one.narrowness() < other.narrowness()
                ? narrowFirst(one, other, detail)
                : narrowFirst(other, one, detail);
    }

    private List<Pair> narrowFirst(Side narrow, Side wide, Detail detail) {
        Surface points = whole(narrow, wide, detail);
        double width = narrow.build().width();
        double band = Math.min(
                Math.min(2 * narrow.build().depth(), width / 4),
                WIDEST_BAND * wide.build().depth());
        Band sampled = wide.build().isSmooth(band) || band < wide.build().resolution()
                ? Band.NOT_NEEDED
                : PointSets.edges(
                        wide.build(), band, grading(detail, wide, narrow, width, width / detail.alongEdge), width / 3);
        sampled.unresolved().ifPresent(place -> warnings.accept(unresolved(narrow, wide, place)));
        Pair whole = new Pair(narrow.frame(), wide.frame(), points, Facing.PROJECTED);
        // A rigid contact's depth does not matter, so it may count twice, and then the points of either side can catch
        // an edge.
        Pair onFaces = isRigid(narrow, wide)
                ? whole
                : new Pair(narrow.frame(), wide.frame(), points, Facing.PROJECTED_ON_FACES, band);
        Stream<Pair> faces = sampled.points()
                .map(own -> Stream.of(
                        onFaces,
                        new Pair(
                                wide.frame(),
                                narrow.frame(),
                                own,
                                isRigid(narrow, wide) ? Facing.PROJECTED : Facing.PRESSED)))
                .orElse(Stream.of(whole));
        return Stream.concat(faces, lip(wide, narrow)).toList();
    }

    /** Rigid edges that cross touch in one spot, and would sink in between a band's points. So one side has a dense row. */
    private Stream<Pair> lip(Side carrier, Side solid) {
        if (sampling == Sampling.RELEASED || !isRigid(carrier, solid)) {
            return Stream.empty();
        }
        Band lip = Lips.of(carrier.build());
        lip.unresolved()
                .filter(_ -> !solid.build().isRound())
                .ifPresent(place -> warnings.accept("the edges of " + Pair.nameOf(carrier.frame(), scene)
                        + " are too many to resolve, as at " + Pair.placeIn(place) + ". Where one crosses an edge of "
                        + Pair.nameOf(solid.frame(), scene)
                        + ", they may sink into each other. Make the part that is touched a body of its own"));
        return lip.points().stream().map(points -> new Pair(carrier.frame(), solid.frame(), points, Facing.PROJECTED));
    }

    private boolean isRigid(Side one, Side other) {
        return Pair.isRigid(one.frame(), other.frame(), scene);
    }

    private String unresolved(Side narrow, Side wide, Vector3 place) {
        return "the edges and thin walls of " + Pair.nameOf(wide.frame(), scene)
                + " are too many to resolve for something as small as "
                + Pair.nameOf(narrow.frame(), scene) + ", as at " + Pair.placeIn(place)
                + ". There the force at a given depth can be half of what it should be, and an edge may sink in. Make the part that is touched a body of its own";
    }

    private Surface whole(Side carrier, Side solid, Detail detail) {
        double ofSolid = solid.build().width() / (solid.build().mayBeCurved() ? detail.acrossCurved : detail.acrossOwn);
        return PointSets.whole(
                carrier.build(),
                grading(
                        detail,
                        carrier,
                        solid,
                        carrier.build().width(),
                        Math.min(ofSolid, carrier.build().length() / detail.acrossOwn)));
    }

    private Grading grading(Detail detail, Side carrier, Side solid, double width, double spacing) {
        return sampling == Sampling.CURRENT
                        && isRigid(carrier, solid)
                        && !solid.build().isRound()
                ? detail.againstEdges(width, spacing)
                : detail.grading(width, spacing);
    }

    /** A fixed count of iterations keeps the plain model, whose results users have stored. */
    private Facing given(Body body) {
        boolean nearSide = contact.nearSideOnly();
        if (body.normal() == NormalSource.BODY) {
            return nearSide ? Facing.SOLID_ON_NEAR_SIDE : Facing.SOLID;
        }
        return nearSide ? Facing.POINT_ON_NEAR_SIDE : Facing.POINT;
    }

    private Side sideOf(int object) {
        return new Side(
                object,
                surfaceOf(object)
                        .shape()
                        .flatMap(shape -> Build.of(shape, sampling))
                        .orElseThrow());
    }

    private Optional<Clipping> clipped(Side object, Body body, int frame, Detail detail) {
        // A soft ball's patch is often under two cells wide, and would resist a twist far too little.
        boolean pressesBall = detail == Detail.FINE
                && (body.shape() instanceof Shape.Sphere || object.build().shape() instanceof Shape.Sphere)
                && !Pair.isRigid(object.frame(), frame, scene);
        if (sampling == Sampling.RELEASED || body.hasNormal() || pressesBall) {
            return Optional.empty();
        }
        return body.shape() instanceof Shape.Plane
                ? Clipping.onPlane(object, frame, detail)
                : Build.of(body.shape(), sampling)
                        .flatMap(build -> Clipping.withBody(object, new Side(frame, build), detail));
    }

    /** Between objects that are alike their names decide, since their order may change. */
    private Optional<Clipping> clipped(Side one, Side other) {
        if (sampling == Sampling.RELEASED) {
            return Optional.empty();
        }
        return nameOf(one.frame()).compareTo(nameOf(other.frame())) < 0
                ? Clipping.between(one, other, Detail.COARSE)
                : Clipping.between(other, one, Detail.COARSE);
    }

    private String nameOf(int object) {
        return scene.objects().get(object).name();
    }

    private Surface surfaceOf(int object) {
        return scene.objects().get(object).surface();
    }
}
