package org.hydrosoft.mpc.contact;

import java.util.List;
import org.hydrosoft.Pose;

/** Where the bodies and the joints are, or are told to be. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Posture(List<Pose> bodies, double[] joints) {
    Pose of(int body) {
        return bodies.get(body);
    }
}
