# shellcheck shell=bash
# Bash completion for recinto and recintod. recinto/complete, in the same data folder, knows what to
# offer.

_recinto_helper=$(realpath "${BASH_SOURCE[0]}")
_recinto_helper=${_recinto_helper%/*/*/*}/recinto/complete

_recinto_candidates() {
    set -- "${@//[\'\"\\]/}"
    "$_recinto_helper" "${1/#\~/$HOME}" "${@:2}" 2>/dev/null
}

# Readline replaces only the text after the last colon or open quote, which it gives as $2.
_recinto() {
    # shellcheck disable=SC2034 # _init_completion sets them all
    local cur prev words cword split
    _init_completion -s -n : || return
    local earlier=("${words[@]:0:cword}") kept=${cur%"$2"} word listing=''
    [[ $split != true ]] || earlier+=("$prev")
    local is_quoted=false
    [[ $kept != *[\'\"] ]] || is_quoted=true
    kept=${kept//[\'\"\\]/}

    while IFS=$'\t' read -r word _; do
        case $word in
        :files | :folders) listing=$word ;;
        *) COMPREPLY+=("${word#"$kept"}") ;;
        esac
    done < <(_recinto_candidates "${earlier[@]}" "$cur")

    if [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *[/:\ ] ]]; then
        compopt -o nospace
        # After a lone match readline closes the quote, but not after the common start of two.
        ! $is_quoted || COMPREPLY+=("${COMPREPLY[0]} ")
    fi
    case $listing in
    :files) _filedir ;;
    :folders) _filedir -d ;;
    *) $is_quoted || _recinto_escape ;;
    esac
}

_recinto_escape() {
    local index
    for index in "${!COMPREPLY[@]}"; do
        printf -v "COMPREPLY[index]" %q "${COMPREPLY[index]}"
    done
}

complete -F _recinto recinto recintod
