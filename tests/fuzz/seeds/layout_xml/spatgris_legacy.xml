<SpeakerSetup SpatMode="1"><Ring>
<Speaker OutputPatch="1" Azimuth="30" Zenith="10" Radius="1" Gain="-1" HighPassCutoff="80"/>
<Speaker OutputPatch="1" Azimuth="330" Zenith="0" Radius="1" DirectOut="1"/>
</Ring></SpeakerSetup>
