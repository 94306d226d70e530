package org.mvconceal.concealment.fusion;

final class T {
    static float f(String n, double d) { return Float.parseFloat(System.getProperty(n, "" + d)); }
    static int i(String n, int d) { return Integer.getInteger(n, d); }
}
