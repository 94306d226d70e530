package org.mvconceal.core.internal.coding;

final class Tune {
    static float get(String k, double d) {
        return Float.parseFloat(System.getProperty(k, "" + d));
    }
}
