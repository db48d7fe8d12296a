// Use this file, or write the whole worker in sw.ts.
