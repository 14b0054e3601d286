/* ERRORFLOOR_API marks what the shared library exports. Everything else in it is hidden. */
#ifndef ERRORFLOOR_EXPORT_H
#define ERRORFLOOR_EXPORT_H

#if defined(__GNUC__) && !defined(ERRORFLOOR_NO_EXPORTS)
#define ERRORFLOOR_API __attribute__((visibility("default")))
#else
#define ERRORFLOOR_API
#endif

#endif
