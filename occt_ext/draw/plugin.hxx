#ifndef MSSI_DRAW_PLUGIN_HXX
#define MSSI_DRAW_PLUGIN_HXX

class Draw_Interpretor;

#if defined(_WIN32) && defined(mssi_draw_EXPORTS)
#define MSSI_DRAW_API __declspec(dllexport)
#elif defined(__GNUC__)
#define MSSI_DRAW_API __attribute__((visibility("default")))
#else
#define MSSI_DRAW_API
#endif

// Adds the commands. `pload` looks for this name.
extern "C" MSSI_DRAW_API void PLUGINFACTORY(Draw_Interpretor &interpreter);

#endif
