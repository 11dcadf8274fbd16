package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * One face of a box. In its own frame it lies in the plane z = 0, with the box under it.
 *
 * @param axes its own, in the box's frame
 * @param half half the box's sides along them
 */
public record BoxFace(Mat3 axes, Vec3 half) {
    /** The one whose plane a place is farthest outside. */
    public static BoxFace nearest(Vec3 place, List<Real> sizes) {
        Vec3 half = Solid.vector(sizes, 0);
        Vec3 past = Solid.abs(place).minus(half);
        Real one = place.x().constant(1);
        Real isX = past.x().above(past.y().max(past.z())).choose(one, 0);
        Real isY = past.y().above(past.z()).choose(one.minus(isX), 0);
        Real isZ = one.minus(isX).minus(isY);
        Mat3 turned = new Mat3(new Vec3(isZ, isX, isY), new Vec3(isY, isZ, isX), new Vec3(isX, isY, isZ));
        Real side = Functions.sign(turned.z().dot(place));
        return new BoxFace(
                new Mat3(turned.x(), turned.y().times(side), turned.z().times(side)),
                turned.transposed().times(half));
    }

    /** From the box's. */
    public Solid.Frame frame(Solid.Frame box) {
        Mat3 own = axes.mapped(box.axes()::times);
        return new Solid.Frame(own, box.origin().plus(own.z().times(half.z())));
    }

    /** How far a place is within its nearest edge. */
    public Real inset(Vec3 x) {
        return half.x().minus(x.x().abs()).min(half.y().minus(x.y().abs()));
    }

    /** Positive if a place is over the face or in the box. */
    public Real inColumn(Vec3 x) {
        return inset(x).min(x.z().plus(half.z().times(2)));
    }

    /** Positive if another face is nearer a place, and {@linkplain Touch.Placed#onFace counts as a face} there. */
    public Real towardOthers(Vec3 x, Real band) {
        return x.z().negated().minus(inset(x).min(half.z()).max(band.times(Touch.FACE_BEGINS)));
    }
}
