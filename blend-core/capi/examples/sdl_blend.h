/* Custom blend modes between SDL2 surfaces, which SDL's software renderer refuses. */
#ifndef SDL_BLEND_H
#define SDL_BLEND_H

#include <SDL.h>

/*
 * Draws `source` with its top left corner at (x, y), under a built-in mode or any value of
 * SDL_ComposeCustomBlendMode. As SDL_BlitSurface does, it follows the source's colour key, its
 * colour and alpha modulation and the target's clip rectangle, and returns 0, or -1 with
 * SDL_GetError set.
 */
int sdl_blend_surface(SDL_Surface *source, SDL_Surface *target, int x, int y, SDL_BlendMode mode);

#endif
