/* Marks what the package's own libraries export. */
#ifndef MSSI_PYTHON_EXPORT_H
#define MSSI_PYTHON_EXPORT_H

#ifdef _WIN32
#define NATIVE_API __declspec(dllexport)
#else
#define NATIVE_API __attribute__((visibility("default")))
#endif

#endif
