package org.mvconceal.concealment.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.PictureWindow;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;

/** Chooses the pictures to compare in a window. A link that was in the last window comes again with its motion. */
final class LinkChoice {
    /**
     * What a link counts for. An intra picture shares no coding noise with the one before, and is the surest witness.
     */
    private static final float IN_TIME = 0.6f;

    private static final float TO_INTRA = 2;
    private static final float NEAREST_VIEW = 0.8f;
    private static final float FARTHER_VIEW = 0.5f;

    private final RestoreSettings settings;
    private Map<List<WindowPicture>, FlowLink> flows = Map.of();

    /** By picture: the one before it in its track. */
    private final Map<WindowPicture, WindowPicture> previous = new HashMap<>();

    LinkChoice(RestoreSettings settings) {
        this.settings = settings;
    }

    /** The pictures are in display order, shown ones first. */
    List<PictureLink> choose(
            List<WindowPicture> pictures,
            Function<@Nullable PictureId, @Nullable WindowPicture> byId,
            PictureWindow window) {
        Map<List<WindowPicture>, FlowLink> before = flows;
        flows = new LinkedHashMap<>();
        previous.clear();
        List<PictureLink> links = new ArrayList<>();
        Map<WindowPicture.Track, WindowPicture> latest = new LinkedHashMap<>();
        for (WindowPicture picture : pictures) {
            WindowPicture last = latest.get(picture.track());
            if (last != null) {
                previous.put(picture, last);
            }
            boolean intra = picture.picture.type() == PictureType.I;
            if (!picture.isShown()) {
                List<WindowPicture> others = settings.everyPicture() || isBesideIntra(picture, latest.values())
                        ? nearestViews(picture, latest.values(), window)
                        : List.of();
                for (int i = 0; i < others.size(); i++) {
                    add(
                            before,
                            picture,
                            others.get(i),
                            i == 0 ? NEAREST_VIEW : FARTHER_VIEW,
                            isSideBySide(picture, others.get(i), window));
                }
                if (last != null && (intra || settings.everyPicture())) {
                    add(before, picture, last, intra ? TO_INTRA : IN_TIME, true);
                }
                if (settings.predictions() && picture.picture.type() == PictureType.B && !picture.isClean()) {
                    links.add(new PredictionLink(picture.picture, byId));
                }
            }
            latest.put(picture.track(), picture);
        }
        chain();
        links.addAll(flows.values());
        return links;
    }

    private void add(
            Map<List<WindowPicture>, FlowLink> before,
            WindowPicture first,
            WindowPicture second,
            float trust,
            boolean sideBySide) {
        if (!first.isClean() || !second.isClean()) {
            FlowLink known = before.get(List.of(first, second));
            flows.put(List.of(first, second), known != null ? known : new FlowLink(first, second, trust, sideBySide));
        }
    }

    /** Tells each link's motion of its neighbours in time. */
    private void chain() {
        flows.forEach((pair, link) -> {
            FlowLink earlier = flows.get(Arrays.asList(previous.get(pair.get(0)), previous.get(pair.get(1))));
            link.motion.later = null;
            link.motion.earlier = null;
            if (earlier != null && earlier.motion.span() == link.motion.span()) {
                link.motion.earlier = earlier.motion;
                earlier.motion.later = link.motion;
            }
        });
    }

    /** A picture with the ones before and after it, as far as the chosen links show one scene. */
    FilterTerms terms(WindowPicture picture) {
        FilterTerms.Neighbour before = null;
        FilterTerms.Neighbour after = null;
        boolean severalViews = false;
        for (FlowLink link : flows.values()) {
            int end = link.pictures().indexOf(picture);
            if (end < 0 || link.motion.likeness() == 0) {
                continue;
            }
            if (link.motion.isAcrossViews()) {
                severalViews = true;
            } else if (end == 0) {
                before = new FilterTerms.Neighbour(link.pictures().get(1), link.motion.field());
            } else {
                after = new FilterTerms.Neighbour(
                        link.pictures().get(0), link.motion.field().reversed());
            }
        }
        return new FilterTerms(picture, before, after, severalViews);
    }

    private static boolean isBesideIntra(WindowPicture picture, Collection<WindowPicture> latest) {
        return latest.stream()
                .anyMatch(other -> other.picture.type() == PictureType.I
                        && other.picture.id().time() == picture.picture.id().time());
    }

    /** Among the views that come before a picture in its instant. */
    private List<WindowPicture> nearestViews(
            WindowPicture picture, Collection<WindowPicture> latest, PictureWindow window) {
        PictureId id = picture.picture.id();
        return latest.stream()
                .filter(other -> other.track().view() != id.view()
                        && other.picture.id().equals(new PictureId(other.track().view(), id.time(), id.structure())))
                .sorted(Comparator.comparingDouble(other -> {
                    CameraPosition to = offset(picture, other, window);
                    return to.x() * to.x() + to.y() * to.y() + to.z() * to.z();
                }))
                .limit(settings.views())
                .toList();
    }

    private static boolean isSideBySide(WindowPicture picture, WindowPicture other, PictureWindow window) {
        CameraPosition to = offset(picture, other, window);
        return Math.abs(to.y()) <= Math.abs(to.x()) / 2;
    }

    /** Cameras with no known place are taken to stand in a row, in the order of their ids. */
    private static CameraPosition offset(WindowPicture picture, WindowPicture other, PictureWindow window) {
        CameraPosition from = window.camera(picture.track().view()).orElse(null);
        CameraPosition to = window.camera(other.track().view()).orElse(null);
        return from == null || to == null
                ? new CameraPosition(other.track().view() - picture.track().view(), 0, 0)
                : new CameraPosition(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
    }
}
