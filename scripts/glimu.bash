# Bash completion for glimu. The options come from its own help, so they can't go stale.
# shellcheck shell=bash

_glimu() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  case $previous in
    --backend) words="cosim rtl model untimed" ;;
    --rules) words="man spec" ;;
    --level) words="quick standard deep" ;;
    --timing) words="auto output=1,buffer=2,drain=8,response=6" ;;
    --config) words="default wide small full hd auto" ;;
    --block) words="histogram minmax table matrix filter" ;;
    --reset) words="async sync" ;;
    --filter) words="blur box gaussian sharpen edge emboss sobel" ;;
    --matrix) words="grey sepia vivid bgr" ;;
    --table) words="invert gamma threshold posterize heat" ;;
    --raw-type) words="GL_UNSIGNED_BYTE GL_UNSIGNED_SHORT GL_UNSIGNED_INT GL_SHORT GL_FLOAT" ;;
    --format | --raw-format) words="GL_RGBA GL_RGB GL_LUMINANCE GL_LUMINANCE_ALPHA GL_ALPHA" ;;
    *)
      if ((COMP_CWORD == 1)); then
        words="verify run image regress merge exec --help --version"
      elif [[ $current == -* ]]; then
        words=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*')
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _glimu glimu
